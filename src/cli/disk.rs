//! The real files.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use crate::repl::files::Files;

pub struct Disk;

pub const LARGEST_FILE: u64 = 128 << 20;

/// Reads to the end, unless there is too much.
pub fn read_bounded(source: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    if expected > LARGEST_FILE {
        return Err(ErrorKind::FileTooLarge.into());
    }
    let mut bytes = Vec::with_capacity(expected as usize);
    source.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_FILE { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
}

/// A device or a pipe could block for ever, and must not be replaced.
fn ordinary(metadata: fs::Metadata) -> io::Result<fs::Metadata> {
    match (metadata.is_file(), metadata.is_dir()) {
        (true, _) => Ok(metadata),
        (_, true) => Err(ErrorKind::IsADirectory.into()),
        _ => Err(ErrorKind::InvalidInput.into()),
    }
}

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let length = ordinary(fs::metadata(path)?)?.len();
        read_bounded(File::open(path)?, length)
    }

    fn write(&self, path: &Path, text: &str) -> io::Result<()> {
        // Through a link, it is the file that is replaced and not the link.
        let path = self.locate(path).unwrap_or(path.into());
        let permissions = fs::metadata(&path)
            .ok()
            .map(ordinary)
            .transpose()?
            .map(|existing| existing.permissions());
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(ErrorKind::PermissionDenied.into());
        }
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new()
            .prefix(".ardoise-")
            .make_in(folder, |draft| File::create_new(draft))?;
        draft.as_file_mut().write_all(text.as_bytes())?;
        permissions.map(|permissions| draft.as_file().set_permissions(permissions)).transpose()?;
        draft.as_file().sync_all()?;
        draft.persist(&path).map(drop).map_err(|failure| failure.error)
    }

    fn append(&self, path: &Path, text: &str) -> io::Result<()> {
        path.parent().map(fs::create_dir_all).transpose()?;
        fs::metadata(path).ok().map(ordinary).transpose()?;
        let mut file = OpenOptions::new().create(true).append(true).open(path)?;
        file.write_all(text.as_bytes()).and_then(|()| file.sync_data())
    }

    fn locate(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn home(&self) -> Option<PathBuf> {
        let usual = || Some(etcetera::choose_base_strategy().ok()?.data_dir().join("ardoise"));
        variable("ARDOISE_HOME").or_else(usual)
    }

    fn tptp_root(&self) -> Option<PathBuf> {
        variable("TPTP")
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}
