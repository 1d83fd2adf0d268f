//! Entries that stand for files and folders on a disk.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::entry::{self, Content, Entry, Reason};

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn reason(error: io::Error) -> Reason {
    format!("cannot be read: {error}")
}

fn file(path: PathBuf) -> Content {
    let load = move |most: usize| {
        let mut bytes: Vec<u8> = Vec::new();
        let opened = fs::File::open(&path).map_err(reason)?;
        opened.take(most as u64 + 1).read_to_end(&mut bytes).map_err(reason)?;
        Ok(bytes)
    };
    Content::File { load: Arc::new(load), is_packed: false }
}

fn folder(path: PathBuf, follows_links: bool) -> Content {
    let list = move || -> io::Result<Vec<Entry>> {
        let mut entries: Vec<Entry> = Vec::new();
        for found in fs::read_dir(&path)? {
            let (path, kind) = found.and_then(|found| Ok((found.path(), found.file_type()?)))?;
            let name = name_of(&path);
            let content = if kind.is_dir() || (follows_links && path.is_dir()) {
                folder(path, false)
            } else if kind.is_file() {
                file(path)
            } else {
                Content::link()
            };
            entries.extend((!entry::is_litter(&name)).then_some(Entry { name, content }));
        }
        entry::sort(&mut entries);
        Ok(entries)
    };
    Content::Folder(Arc::new(move || list().map_err(reason)))
}

/// The folder or file at `path`. If it `is_class`, the links directly in it are the teacher's own.
pub(super) fn entry(path: &Path, is_class: bool) -> Entry {
    let content = if path.is_dir() { folder(path.into(), is_class) } else { file(path.into()) };
    let named = path.file_name().map_or_else(|| path.canonicalize(), |_| Ok(path.into()));
    Entry { name: name_of(named.as_deref().unwrap_or(path)), content }
}
