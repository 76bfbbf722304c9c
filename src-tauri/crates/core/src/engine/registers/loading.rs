//! Reads an office's form files, with the registers that they declare.

use std::collections::BTreeMap;

use watchdesk_paper::{Form, FormError};

use super::declared::{self, Declared};
use super::rules::Drawing;
use super::{Register, form_names};
use crate::base::registry::Registry;
use crate::common::desk::Context;
use crate::common::profile::Profile;
use crate::common::profile::library::{self, FormDetails, ReadForms, SourceFile};
use crate::common::report_data::{names, sources};

/// What the form files declare, by the id of each form.
#[derive(Default)]
pub(crate) struct Declarations {
    pub registers: BTreeMap<String, Register>,
    pub drawings: BTreeMap<String, Drawing>,
}

pub(crate) fn of(cx: &Context) -> &Declarations {
    static NONE: Declarations = Declarations { registers: BTreeMap::new(), drawings: BTreeMap::new() };
    cx.library.declared.downcast_ref().unwrap_or(&NONE)
}

pub(super) fn read_forms(
    registry: Registry,
    profile: &Profile,
    profile_files: &[SourceFile<'_>],
    form_files: &[SourceFile<'_>],
) -> ReadForms {
    let mut sound = BTreeMap::new();
    let mut problems = Vec::new();
    for file in form_files {
        match read_form(registry, file) {
            Ok(read) => drop(sound.insert(file.name.clone(), (file, read))),
            Err(error) => problems.push(library::not_used(file.path, &error)),
        }
    }
    sound.retain(|id, _| !profile.without.contains(id));
    let mut forms = BTreeMap::new();
    let mut details = BTreeMap::new();
    let mut declared = Declarations::default();
    let mut named = Vec::new();
    let mut files = Vec::new();
    for (id, (file, (form, Declared { register, drawing, elsewhere }))) in sound {
        named.extend(elsewhere.into_iter().map(|(name, line)| (format!("{}, line {line}", file.path.display()), name)));
        files.push(file);
        let line_of = (form.data == super::LINE).then(|| drawing.of.clone().unwrap_or(id.clone()));
        let carries_registers = !drawing.carries.is_empty();
        details.insert(id.clone(), FormDetails { signed_by: drawing.signed_by.clone(), carries_registers, line_of });
        declared.drawings.insert(id.clone(), drawing);
        declared.registers.extend(register.map(|register| (id.clone(), register)));
        forms.insert(id, form);
    }
    named.extend(named_by_profile(profile, profile_files));
    let is_register = |name: &str| declared.registers.contains_key(name);
    named.retain(|(_, name)| !is_register(name) && !is_register(&name.replace('_', "-")));
    named.dedup();
    problems.extend(named.iter().map(|(place, name)| format!("{place}: no field or register is called {name}.")));
    for (file, (id, form)) in files.iter().zip(&forms) {
        let listed = sources::source(registry, form).ok().and_then(|source| source.names.as_ref());
        let is_given = |what, name: &str| match listed {
            Some(listed) => listed.has(what, name),
            None => form_names::is_given(&declared, id, form, what, name),
        };
        let unknown = names::unknown_in(form, &file.source, profile, is_given);
        problems.extend(unknown.iter().map(|error| format!("{}, {error}.", file.path.display())));
    }
    ReadForms { forms, details, declared: Box::new(declared), problems }
}

/// Gives the file and line of each register that the profile names, and the name.
fn named_by_profile(profile: &Profile, files: &[SourceFile<'_>]) -> Vec<(String, String)> {
    let on_pages = super::PAGES.of(profile).iter().flat_map(|page| &page.registers);
    let located = on_pages.chain(super::WALL.of(profile)).filter_map(|name| {
        let quoted = format!("\"{name}\"");
        let file = files.iter().rfind(|file| file.source.contains(&quoted)).or(files.last())?;
        Some((
            format!("{}, line {}", file.path.display(), FormError::near(&file.source, &quoted, "").line),
            name.clone(),
        ))
    });
    located.collect()
}

fn read_form(
    registry: Registry,
    SourceFile { name, source, .. }: &SourceFile<'_>,
) -> Result<(Form, Declared), FormError> {
    let (mut form, tables) = Form::parse_with(source)?;
    sources::source(registry, &form).map_err(|error| FormError::near(source, "data", error.message))?;
    let declared = declared::read(name, &mut form, tables, source)?;
    Ok((form, declared))
}
