//! Gathers a profile and its forms: those of all offices, then the agency's, then those that the
//! office shares among its stations, then this computer's own.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::SystemTime;

use include_dir::{Dir, include_dir};
use toml::{Table, Value};
use watchdesk_paper::{Form, FormError};
use watchdesk_store::Store;

use super::shared_files::{self, Shared};
use super::{Profile, sections};
use crate::base::error::{Error, Result};
use crate::base::registry::{Part, Registry};
use crate::base::words::join;

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/../../../forms");

const FOR_ALL: &str = "all";

const PROFILE: &str = "profile";

const DRILL: &str = "drill";

/// What the names of the files that go with a drill begin with.
const DRILL_FILES: &str = "drill-";

const FORMAT: u32 = 1;

pub(crate) struct Library {
    pub profile: Profile,
    pub forms: BTreeMap<String, Form>,
    /// By the id of each form.
    pub details: BTreeMap<String, FormDetails>,
    /// Whatever else the [`FormReader`] has read from the form files.
    pub declared: Box<dyn std::any::Any + Send + Sync>,
    /// Mistakes in the office's own files, each with its file and line. Such a file is left out.
    pub problems: Vec<String>,
    own_files: Vec<(PathBuf, Option<SystemTime>)>,
    shared: Shared,
    id: String,
}

/// Gives the ids of the profiles that the program carries.
pub(crate) fn built_in() -> Vec<&'static str> {
    BUILT_IN.dirs().filter_map(|folder| folder.path().to_str()).filter(|id| *id != FOR_ALL).collect()
}

/// Gives the profile's own drill, or the one for all offices.
pub(crate) fn drill_script(id: &str) -> &'static str {
    let script = [id, FOR_ALL].iter().find_map(|id| BUILT_IN.get_file(format!("{id}/{DRILL}.toml")));
    script.and_then(|file| file.contents_utf8()).unwrap_or_default()
}

/// Gives the names and the bytes of the files that go with a profile's drill, in the order of the alphabet.
pub(crate) fn drill_files(id: &str) -> Vec<(&'static str, &'static [u8])> {
    let all = BUILT_IN.get_dir(id).into_iter().flat_map(Dir::files);
    let mut files: Vec<_> =
        all.filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents()))).collect();
    files.retain(|(name, _)| name.starts_with(DRILL_FILES));
    files.sort_unstable();
    files
}

impl Library {
    /// Loads an office's profile and forms. The window keeps several desks on one folder, and they share what any of
    /// them has loaded.
    pub fn of_office(registry: Registry, id: &str, shared: &Shared, store: &Store) -> Result<Arc<Self>> {
        static LOADED: Mutex<Vec<(PathBuf, Weak<Library>)>> = Mutex::new(Vec::new());
        let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
        let folder = store.folder();
        loaded.retain(|(_, library)| library.strong_count() > 0);
        let mut here = loaded.iter().filter(|(of, _)| of == folder).filter_map(|(_, library)| library.upgrade());
        if let Some(library) = here.find(|library| library.is_current(id, shared, folder)) {
            return Ok(library);
        }
        let read = |(name, id): (&String, &String)| Ok((PathBuf::from(name), shared_files::source(store.read(), id)?));
        let sources = shared.iter().map(read).collect::<Result<Vec<_>>>()?;
        let library = Arc::new(Self { shared: shared.clone(), ..Self::gather(registry, id, &sources, Some(folder))? });
        loaded.push((folder.to_owned(), Arc::downgrade(&library)));
        Ok(library)
    }

    pub fn load(registry: Registry, id: &str, data: Option<&Path>) -> Result<Self> {
        Self::gather(registry, id, &[], data)
    }

    fn gather(registry: Registry, id: &str, shared: &[(PathBuf, String)], data: Option<&Path>) -> Result<Self> {
        if !built_in().contains(&id) {
            let message = format!("There is no profile called {id}. The profiles are: {}.", join(", ", built_in()));
            return Err(Error::in_field("profile", message));
        }
        let own_files = data.map(own_files).unwrap_or_default();
        let carried = [FOR_ALL, id].into_iter().filter_map(|id| BUILT_IN.get_dir(id)).flat_map(Dir::files);
        let carried = carried.filter(|file| file.path().extension().is_some_and(|ending| ending == "toml"));
        let carried = carried.map(|file| (file.path(), Ok(String::from_utf8_lossy(file.contents()).into_owned())));
        let shared = shared.iter().map(|(name, source)| (name.as_path(), Ok(source.clone())));
        let own = own_files.iter().map(|(path, _)| (path.as_path(), fs::read_to_string(path)));

        let mut settings = Table::new();
        let mut problems = Vec::new();
        let mut profile_files = Vec::new();
        let mut form_files = Vec::new();
        for (path, source) in carried.chain(shared).chain(own) {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let file = match source {
                Ok(source) => SourceFile { path, name, source: source.trim_start_matches('\u{feff}').to_owned() },
                Err(error) => {
                    let reason = format!("it cannot be read as UTF-8 text ({error})");
                    problems.push(not_used(path, &FormError { line: 1, reason }));
                    continue;
                }
            };

            if file.name.split('.').next() == Some(PROFILE) {
                match read_profile(registry, &file.source) {
                    Ok(more) => overlay(&mut settings, more),
                    Err(error) => problems.push(not_used(path, &error)),
                }

                profile_files.push(file);
            } else if file.name != DRILL {
                form_files.push(file);
            }
        }
        let profile = sections::read(registry, &settings.to_string())
            .map_err(|error| Error::fault(format!("The profile has an error: {}", error.reason)))?;
        problems.extend(registry.all::<ProfileCheck>().flat_map(|check| check.0(&profile)));
        let read = registry.only::<FormReader>()?.0(registry, &profile, &profile_files, &form_files);
        problems.extend(read.problems);
        Ok(Self {
            profile,
            forms: read.forms,
            details: read.details,
            declared: read.declared,
            problems,
            own_files: own_files.clone(),
            shared: Shared::new(),
            id: id.to_owned(),
        })
    }

    /// Says whether the office's own files are as they were when this was loaded.
    pub fn is_current(&self, id: &str, shared: &Shared, data: &Path) -> bool {
        self.id == id && self.shared == *shared && self.own_files == own_files(data)
    }

    /// Gives the id of the first form that this data fills. Empty if there is none.
    pub fn form_with(&self, data: &str) -> &str {
        self.forms.iter().find(|(_, form)| form.data == data).map_or("", |(id, _)| id)
    }

    pub fn carries_registers(&self, form: &str) -> bool {
        self.details.get(form).is_some_and(|details| details.carries_registers)
    }

    pub fn form(&self, id: &str) -> Result<&Form> {
        self.forms.get(id).ok_or_else(|| {
            Error::not_found(format!("This office has no form called {id}. It has: {}.", join(", ", self.forms.keys())))
        })
    }
}

pub(crate) fn own_files(data: &Path) -> Vec<(PathBuf, Option<SystemTime>)> {
    let entries = fs::read_dir(data.join("forms")).into_iter().flatten().flatten();
    let files = entries.filter(|entry| entry.path().extension().is_some_and(|ending| ending == "toml"));
    let mut files: Vec<_> = files.map(|file| (file.path(), file.metadata().and_then(|m| m.modified()).ok())).collect();
    files.sort();
    files
}

fn read_profile(registry: Registry, source: &str) -> std::result::Result<Table, FormError> {
    let table: Table = source.parse().map_err(|error| FormError::in_toml(source, &error))?;
    if table.get("format").and_then(Value::as_integer).is_some_and(|format| format > FORMAT.into()) {
        return Err(FormError::near(source, "format", "its format needs a newer version of the program"));
    }
    sections::read(registry, source)?;
    Ok(table)
}

/// A later file replaces a value or a list whole, and adds to a table.
fn overlay(settings: &mut Table, more: Table) {
    for (key, value) in more {
        match (settings.get_mut(&key), value) {
            (Some(Value::Table(known)), Value::Table(more)) => overlay(known, more),
            (_, value) => drop(settings.insert(key, value)),
        }
    }
}

/// A profile's or a form's file.
pub(crate) struct SourceFile<'a> {
    pub path: &'a Path,
    /// Without its ending. It is a form's id.
    pub name: String,
    pub source: String,
}

/// What a form's `[report]` table says of how the form is used.
pub(crate) struct FormDetails {
    /// The position whose holder signs each of these lines, where it is not the usual one.
    pub signed_by: BTreeMap<String, String>,
    /// The lines of some registers go up the chain with it.
    pub carries_registers: bool,
    /// The register that it prints one line of.
    pub line_of: Option<String>,
}

pub(crate) struct ReadForms {
    pub forms: BTreeMap<String, Form>,
    pub details: BTreeMap<String, FormDetails>,
    pub declared: Box<dyn std::any::Any + Send + Sync>,
    pub problems: Vec<String>,
}

/// Describes a mistake in a file that is therefore left out.
pub(crate) fn not_used(path: &Path, error: &FormError) -> String {
    format!("{}, {error}. The file is not used.", path.display())
}

/// Reads the form files, which are given after the profile's files. Of two with one name, the later counts.
pub(crate) struct FormReader(pub fn(Registry, &Profile, &[SourceFile<'_>], &[SourceFile<'_>]) -> ReadForms);

impl Part for FormReader {}

/// Gives a sentence for each mistake in a feature's sections of the profile.
pub(crate) struct ProfileCheck(pub fn(&Profile) -> Vec<String>);

impl Part for ProfileCheck {}
