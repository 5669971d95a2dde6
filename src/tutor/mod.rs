//! What turns the methods into a course: lessons, practice and the checking of homework.

mod course;

pub use course::Tutor;
