//! The files of a run. Each is read once, however many paths lead to it.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use crate::error::Error;
use crate::location::Location;
use crate::source::Source;
use crate::sources::{SourceId, Sources};

#[derive(Default)]
pub struct Files {
    pub sources: Sources,
    /// The paths that `extends` or `part` has named, whether or not a file is there. A build watches them.
    pub bases: BTreeSet<PathBuf>,
    by_identity: HashMap<Location, SourceId>,
}

/// A file that has been read.
#[derive(Clone)]
pub struct File {
    pub id: SourceId,
    /// What the paths in it are relative to.
    pub folder: Location,
}

impl Files {
    pub fn open(&mut self, location: &Location) -> Result<File, Error> {
        match self.by_identity.get(&location.identity()) {
            Some(&id) => Ok(File { id, folder: location.folder() }),
            None => Ok(self.add(location.open()?, location)),
        }
    }

    pub fn add(&mut self, source: Source, location: &Location) -> File {
        let id = self.sources.add(source);
        self.by_identity.insert(location.identity(), id);
        File { id, folder: location.folder() }
    }

    pub fn name(&self, id: SourceId) -> &str {
        &self.sources.get(id).name
    }
}
