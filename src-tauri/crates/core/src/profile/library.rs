//! Gathers a profile and its forms: those of all offices, then the agency's, then those that the
//! office shares among its stations, then this computer's own.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::SystemTime;

use include_dir::{Dir, include_dir};
use serde::Deserialize;
use toml::de::{DeTable, Deserializer};
use toml::{Table, Value};
use watchdesk_paper::{Form, FormError};
use watchdesk_store::Store;

use super::Profile;
use super::sharing::{self, Shared};
use crate::office::Office;
use crate::registers::declared::{self, Declared};
use crate::registers::{Register, rules::Drawing};
use crate::words::join;
use crate::{Error, Result, deadlines, reports};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/../../../forms");
const FOR_ALL: &str = "all";
const PROFILE: &str = "profile";
const DRILL: &str = "drill";
const FORMAT: u32 = 1;

pub(crate) struct Library {
    pub profile: Profile,
    pub forms: BTreeMap<String, Form>,
    /// By the id of the form that declares each.
    pub registers: BTreeMap<String, Register>,
    /// By the id of each form.
    pub drawings: BTreeMap<String, Drawing>,
    /// Mistakes in the office's own files, each with its file and line. Such a file is left out.
    pub problems: Vec<String>,
    own_files: Vec<(PathBuf, Option<SystemTime>)>,
    shared: Shared,
    id: String,
}

/// The ids of the profiles that the program carries.
pub(crate) fn built_in() -> Vec<&'static str> {
    BUILT_IN.dirs().filter_map(|folder| folder.path().to_str()).filter(|id| *id != FOR_ALL).collect()
}

/// The profile's own drill, or the one for all offices.
pub(crate) fn drill_script(id: &str) -> &'static str {
    let script = [id, FOR_ALL].iter().find_map(|id| BUILT_IN.get_file(format!("{id}/{DRILL}.toml")));
    script.and_then(|file| file.contents_utf8()).unwrap_or_default()
}

impl Library {
    /// The window keeps several desks on one folder, and they share what any of them has loaded.
    pub fn of_office(office: &Office, store: &Store) -> Result<Arc<Self>> {
        static LOADED: Mutex<Vec<(PathBuf, Weak<Library>)>> = Mutex::new(Vec::new());
        let (mut loaded, folder) = (LOADED.lock().unwrap_or_else(PoisonError::into_inner), store.folder());
        loaded.retain(|(_, library)| library.strong_count() > 0);
        let mut here = loaded.iter().filter(|(of, _)| of == folder).filter_map(|(_, library)| library.upgrade());
        if let Some(library) = here.find(|library| library.is_current(office, folder)) {
            return Ok(library);
        }
        let read = |(name, id): (&String, &String)| Ok((PathBuf::from(name), sharing::source(store.read(), id)?));
        let sources = office.shared_forms.iter().map(read).collect::<Result<Vec<_>>>()?;
        let library = Arc::new(Self {
            shared: office.shared_forms.clone(),
            ..Self::gather(&office.profile, &sources, Some(folder))?
        });
        loaded.push((folder.to_owned(), Arc::downgrade(&library)));
        Ok(library)
    }

    pub fn load(id: &str, data: Option<&Path>) -> Result<Self> {
        Self::gather(id, &[], data)
    }

    fn gather(id: &str, shared: &[(PathBuf, String)], data: Option<&Path>) -> Result<Self> {
        if !built_in().contains(&id) {
            let message = format!("There is no profile called {id}. The profiles are: {}.", join(", ", built_in()));
            return Err(Error::in_field("profile", message));
        }
        let own_files = data.map(own_files).unwrap_or_default();
        let carried = [FOR_ALL, id].into_iter().filter_map(|id| BUILT_IN.get_dir(id)).flat_map(Dir::files);
        let carried = carried.map(|file| (file.path(), Ok(String::from_utf8_lossy(file.contents()).into_owned())));
        let shared = shared.iter().map(|(name, source)| (name.as_path(), Ok(source.clone())));
        let own = own_files.iter().map(|(path, _)| (path.as_path(), fs::read_to_string(path)));

        let (mut settings, mut forms, mut problems) = (Table::new(), BTreeMap::new(), Vec::new());
        let mut profile_files = Vec::new();
        for (path, source) in carried.chain(shared).chain(own) {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let outcome = match source.as_deref().map(|source| source.trim_start_matches('\u{feff}')) {
                Err(error) => Err(FormError { line: 1, reason: format!("it cannot be read as UTF-8 text ({error})") }),
                Ok(_) if name == DRILL => Ok(()),
                Ok(source) if name.split('.').next() == Some(PROFILE) => {
                    profile_files.push((path, source.to_owned()));
                    read_profile(source).map(|more| overlay(&mut settings, more))
                }
                Ok(source) => read_form(&name, source).map(|read| drop(forms.insert(name, (path, read)))),
            };
            problems.extend(outcome.err().map(|error| format!("{}, {error}. The file is not used.", path.display())));
        }
        let profile: Profile =
            settings.try_into().map_err(|error| Error::fault(format!("The profile is unsound: {error}")))?;
        problems.extend(deadlines::mistakes(&profile));
        let mut library = Self {
            profile,
            forms: BTreeMap::new(),
            registers: BTreeMap::new(),
            drawings: BTreeMap::new(),
            problems,
            own_files: own_files.clone(),
            shared: Shared::new(),
            id: id.to_owned(),
        };
        let mut named = Vec::new();
        for (id, (path, (form, Declared { register, drawing, elsewhere }))) in
            forms.into_iter().filter(|(id, _)| !library.profile.without.contains(id))
        {
            named.extend(elsewhere.into_iter().map(|(name, line)| (format!("{}, line {line}", path.display()), name)));
            library.drawings.insert(id.clone(), drawing);
            library.registers.extend(register.map(|register| (id.clone(), register)));
            library.forms.insert(id, form);
        }
        let Profile { pages, wall, .. } = &library.profile;
        named.extend(pages.iter().flat_map(|page| &page.registers).chain(wall).filter_map(|name| {
            let quoted = format!("\"{name}\"");
            let (path, source) =
                profile_files.iter().rfind(|(_, source)| source.contains(&quoted)).or(profile_files.last())?;
            Some((format!("{}, line {}", path.display(), FormError::near(source, &quoted, "").line), name.clone()))
        }));
        named.retain(|(_, name)| {
            !library.registers.contains_key(name) && !library.registers.contains_key(&name.replace('_', "-"))
        });
        named.dedup();
        library
            .problems
            .extend(named.iter().map(|(place, name)| format!("{place}: no field or register is called {name}.")));
        Ok(library)
    }

    /// Whether the office's own files are as they were when this was loaded.
    pub fn is_current(&self, office: &Office, data: &Path) -> bool {
        self.id == office.profile && self.shared == office.shared_forms && self.own_files == own_files(data)
    }

    /// The id of the first form that this data fills. Empty if there is none.
    pub fn form_with(&self, data: &str) -> &str {
        self.forms.iter().find(|(_, form)| form.data == data).map_or("", |(id, _)| id)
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

fn read_profile(source: &str) -> std::result::Result<Table, FormError> {
    let located = |error| FormError::in_toml(source, &error);
    let parsed = DeTable::parse(source).map_err(located)?;
    let table = Table::deserialize(Deserializer::from(parsed.clone())).map_err(located)?;
    if table.get("format").and_then(Value::as_integer).is_some_and(|format| format > FORMAT.into()) {
        return Err(FormError::near(source, "format", "its format needs a newer version of the program"));
    }
    Profile::deserialize(Deserializer::from(parsed)).map_err(located)?;
    Ok(table)
}

fn read_form(id: &str, source: &str) -> std::result::Result<(Form, Declared), FormError> {
    let (mut form, tables) = Form::parse_with(source)?;
    reports::source(&form).map_err(|error| FormError::near(source, "data", error.message))?;
    let declared = declared::read(id, &mut form, tables, source)?;
    Ok((form, declared))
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
