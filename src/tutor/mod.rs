//! What turns the methods into a course: lessons, practice and the checking of homework.

mod course;
pub mod homework;
mod lesson;
mod practice;
mod progress;

pub use course::Tutor;
