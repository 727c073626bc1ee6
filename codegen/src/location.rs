//! Where descriptions lie: on disk, or built into regsmith.

use std::path::{Component, Path, PathBuf};
use std::{fmt, fs, io};

use regsmith_descriptions::{FILES, FORMER};

use crate::error::Error;
use crate::source::Source;

/// A file or a folder, which need not exist.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    Disk(PathBuf),
    /// A path in regsmith's own tree, such as `devices/bq21088.yaml`.
    BuiltIn(PathBuf),
}

impl Location {
    /// The built-in descriptions whose paths are wanted.
    pub fn built_in(is_wanted: impl Fn(&str) -> bool) -> Vec<Self> {
        let names = FILES.iter().map(|(name, _)| *name);
        names.filter(|name| is_wanted(name)).map(|name| Self::BuiltIn(name.into())).collect()
    }

    /// Files, and the descriptions in folders.
    pub fn on_disk(paths: &[PathBuf]) -> Result<Vec<Self>, Error> {
        let files = Error::gather(paths.iter().map(|path| descriptions(path)))?.concat();
        Ok(files.into_iter().map(Self::Disk).collect())
    }

    pub(crate) fn open(&self) -> Result<Source, Error> {
        match self {
            Self::Disk(path) => Source::open(path),
            Self::BuiltIn(path) => match embedded(path) {
                Some(bytes) => Source::read(&self.to_string(), bytes),
                None => Err(Error::io("read", path, &io::ErrorKind::NotFound.into())),
            },
        }
    }

    pub(crate) fn is_file(&self) -> bool {
        match self {
            Self::Disk(path) => path.is_file(),
            Self::BuiltIn(path) => embedded(path).is_some(),
        }
    }

    /// The changes that take a built-in description back to its former entries, if it has any.
    pub(crate) fn former(&self) -> Option<Self> {
        let Self::BuiltIn(path) = self else { return None };
        let former = Self::BuiltIn(path.with_extension("former"));
        former.is_file().then_some(former)
    }

    /// The same for every path that leads to one file.
    pub(crate) fn identity(&self) -> Self {
        match self {
            Self::Disk(path) => Self::Disk(fs::canonicalize(path).unwrap_or(path.clone())),
            Self::BuiltIn(_) => self.clone(),
        }
    }

    /// The folder that a file is in. For a symlink it is that of the real file, whose author chose
    /// the paths in it.
    pub(crate) fn folder(&self) -> Self {
        let parent = |path: &Path| path.parent().unwrap_or(path).to_owned();
        match self {
            Self::Disk(path) if path.is_symlink() => {
                Self::Disk(parent(&fs::canonicalize(path).unwrap_or(path.clone())))
            }
            Self::Disk(path) => Self::Disk(parent(path)),
            Self::BuiltIn(path) => Self::BuiltIn(parent(path)),
        }
    }

    /// What a path leads to from this folder.
    pub(crate) fn join(&self, path: &str) -> Self {
        match self {
            Self::Disk(folder) => Self::Disk(folder.join(path)),
            Self::BuiltIn(folder) => {
                let mut joined = folder.clone();
                for component in Path::new(path).components() {
                    match component {
                        Component::CurDir => {}
                        Component::ParentDir => _ = joined.pop(),
                        _ => joined.push(component),
                    }
                }
                Self::BuiltIn(joined)
            }
        }
    }

    /// The file names of the descriptions in this folder, if it can be read.
    pub(crate) fn file_names(&self) -> Vec<String> {
        let files = match self {
            Self::Disk(folder) => descriptions(&folder.join(".")).unwrap_or_default(),
            Self::BuiltIn(folder) => (FILES.iter().map(|(name, _)| PathBuf::from(name)))
                .filter(|file| file.parent() == Some(folder))
                .collect(),
        };
        files.iter().filter_map(|file| Some(file.file_name()?.to_str()?.to_owned())).collect()
    }
}

/// A built-in file is marked, since a user's crate may have a folder `devices` too.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Disk(path) => path.display().fmt(f),
            Self::BuiltIn(path) => {
                f.write_str("<regsmith>")?;
                for name in path {
                    write!(f, "/{}", name.display())?;
                }
                Ok(())
            }
        }
    }
}

fn embedded(path: &Path) -> Option<&'static [u8]> {
    FILES.iter().chain(FORMER).find(|(name, _)| Path::new(name) == path).map(|(_, bytes)| *bytes)
}

pub(crate) fn has_yaml_name(file: &Path) -> bool {
    file.extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("yaml") || end.eq_ignore_ascii_case("yml"))
}

/// The file itself, or a folder's descriptions by name.
fn descriptions(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }

    let entries = fs::read_dir(path)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>());
    let mut files = entries.map_err(|error| Error::io("read", path, &error))?;

    // Editors and macOS leave hidden files beside the real ones.
    let is_hidden = |file: &Path| {
        file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    };
    files.retain(|file| has_yaml_name(file) && !is_hidden(file));
    files.sort();
    if files.is_empty() {
        Err(Error::plain(format!("{} holds no .yaml file", path.display())))
    } else {
        Ok(files)
    }
}
