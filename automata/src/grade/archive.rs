//! Opening folders and zips within bounds. A zip is read in memory, and never written out.

use std::io::{Cursor, Read};
use std::sync::Arc;

use automata_engine::support::error::invalid;
use automata_engine::support::text::grouped;
use zip::ZipArchive;
use zip::result::ZipError;

use super::entry::{Content, Entry, Reason, tree};
use crate::Error;

/// How much more may be opened.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    entries: usize,
    bytes: usize,
    /// What it was at first, for messages.
    whole: (usize, usize),
}

impl Allowance {
    const CLASS: Self = Self::new(500_000, 2000);
    pub(super) const STUDENT: Self = Self::new(10_000, 100);

    const fn new(entries: usize, mebibytes: usize) -> Self {
        Self { entries, bytes: mebibytes << 20, whole: (entries, mebibytes) }
    }

    fn count(&mut self, entries: usize) -> Result<(), Reason> {
        let left = self.entries.checked_sub(entries);
        let most = grouped(self.whole.0 as u64);
        self.entries = left.ok_or_else(|| format!("passes the limit of {most} files"))?;
        Ok(())
    }

    /// What is in the folder or zip that the teacher named, and what may be opened after it.
    pub(super) fn open_given(root: &Entry) -> Result<(Vec<Entry>, Self), Error> {
        let mut allowance = Self::CLASS;
        let entries = allowance.open(root).map_err(|reason| invalid(format!("it {reason}")))?;
        Ok((entries, allowance))
    }

    /// What is in `entry`, which is a folder or else is taken for a zip.
    pub(super) fn open(&mut self, entry: &Entry) -> Result<Vec<Entry>, Reason> {
        if let Content::Folder(list) = &entry.content {
            return list().and_then(|entries| self.count(entries.len()).map(|()| entries));
        }
        let (bytes, most) = (entry.load(self.bytes)?, self.bytes);
        self.bytes = most.saturating_sub(bytes.len());
        if bytes.len() > most {
            let most = grouped(self.whole.1 as u64);
            return Err(format!("passes the limit of {most} MiB of zips"));
        }
        let damaged = |error: ZipError| format!("is not a zip that can be opened ({error})");
        let archive = ZipArchive::new(Cursor::new(Shared(Arc::new(bytes)))).map_err(damaged)?;
        self.count(archive.len())?;
        let members: Result<Vec<(String, Option<Content>)>, ZipError> =
            (0..archive.len()).map(|index| member(&archive, index)).collect();
        Ok(tree(members.map_err(damaged)?.into_iter()))
    }
}

/// Lets each reader have its own place in one copy of the bytes.
#[derive(Clone)]
struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

fn member(
    archive: &ZipArchive<Cursor<Shared>>,
    index: usize,
) -> Result<(String, Option<Content>), ZipError> {
    let listed = archive.by_index_data(index)?;
    // Many programs write UTF-8 without saying so.
    let name = match std::str::from_utf8(listed.name_raw()) {
        Ok(name) => name.to_owned(),
        Err(_) => listed.name()?.into_owned(),
    };
    if listed.is_dir() || listed.is_symlink() {
        return Ok((name, listed.is_symlink().then(Content::link)));
    }
    let (archive, is_locked) = (archive.clone(), listed.encrypted());
    let load = move |most: usize| {
        if is_locked {
            return Err("is locked with a password".to_owned());
        }
        let failed = |error: &dyn std::error::Error| format!("cannot be unpacked ({error})");
        let (mut archive, mut bytes) = (archive.clone(), Vec::<u8>::new());
        // The size that a zip states may be a lie, so the bound is on what comes out.
        let unpacked = archive.by_index(index).map_err(|error| failed(&error))?;
        unpacked.take(most as u64 + 1).read_to_end(&mut bytes).map_err(|error| failed(&error))?;
        Ok(bytes)
    };
    Ok((name, Some(Content::File { load: Arc::new(load), is_packed: true })))
}
