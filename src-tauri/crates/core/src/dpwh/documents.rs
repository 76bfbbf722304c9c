//! The documents that support a loss or a request, and the files that are attached as them.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::base::choices::choices;
use crate::base::disk;
use crate::base::error::{Error, Result};
use crate::common::desk::{Context, Desk};
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, RecordId, id_type};
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::records::files::{self, AttachedFile};
use crate::common::records::{self, Field, FieldType, Kind, Kinds};
use crate::common::stored;
use crate::engine::chain::copies;

id_type!(DocumentId);

pub(crate) const FEATURE: Feature =
    Feature { calls: feature_calls![attach_to_all => attach_to_all], parts: &[&Kinds(&[&Documents])] };

choices!(Paperwork {
    Other = "other" "Other document",
    Endorsement = "endorsement" "Endorsement of the Regional Director",
    Request = "request" "Request for Release of Calamity Fund (16-01)",
    Program = "pow" "Program of Works and DUPA",
    SiteMap = "site_map" "Site location map",
    Assessment = "pcda" "PCDA form with geotagged photographs (16-02)",
    Certification = "certification" "Certification",
    Plans = "plans" "Approved plans and sections",
    Quantities = "quantities" "Quantity calculations",
    Diagram = "diagram" "Straight line diagram",
    Information = "information" "Project information",
    Depletion = "depletion" "Certificate that the maintenance budget is used up",
    Directive = "directive" "Official business slip, directive or memorandum",
    Attendance = "attendance" "Attendance sheet",
    FuelInvoice = "fuel_invoice" "Invoice of the fuel, by day and location",
    Accomplishment = "accomplishment" "Daily accomplishment report, signed",
    Pictures = "pictures" "Geotagged pictures",
    Lease = "lease" "Lease contract, with proof of ownership",
    Logbook = "logbook" "Certified logbook of trips and hours",
    Unavailability = "unavailability" "Certification that no equipment was available",
    Receipt = "receipt" "Receipt or invoice",
});

impl Paperwork {
    /// 5.1.1, item 2.
    pub const FOR_WORKS: [Self; 10] = [
        Self::Endorsement,
        Self::Request,
        Self::Program,
        Self::SiteMap,
        Self::Assessment,
        Self::Certification,
        Self::Plans,
        Self::Quantities,
        Self::Diagram,
        Self::Information,
    ];
    /// 5.1.1, item 7, before those of the equipment.
    pub const FOR_CLEARING: [Self; 4] = [Self::Endorsement, Self::Request, Self::Certification, Self::Depletion];
    /// 3.5.3.
    pub const FOR_OWN_EQUIPMENT: [Self; 5] =
        [Self::Directive, Self::Attendance, Self::FuelInvoice, Self::Accomplishment, Self::Pictures];
    pub const FOR_LEASED_EQUIPMENT: [Self; 4] = [Self::Lease, Self::Logbook, Self::Pictures, Self::Unavailability];
}

/// The kinds of record that have documents.
const SUPPORTED: &[&str] = &["request", "loss"];

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let fields = [
        Field::new(Document::FILE, "File", FieldType::Files).required(),
        Field::new(Document::OF, "Request or loss", FieldType::OneOf(SUPPORTED)).required(),
        Field::new("what", "Document", FieldType::Choice(Paperwork::choices())).required(),
    ];
    fields.into_iter().chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "SupportingDocument")]
pub(crate) struct Document {
    id: DocumentId,
    pub what: Paperwork,
    pub file: Option<AttachedFile>,
}

impl Document {
    pub const FILE: Key<AttachedFile> = Key::new("file");
    pub const OF: Key<RecordId> = Key::new("of");
}

/// One line of a checklist.
#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Wanted {
    pub what: Paperwork,
    label: &'static str,
    pub files: Vec<Document>,
    /// The form that Watchdesk prints it on.
    pub form: Option<String>,
    /// What stands in the way of that. Empty once the document is there, attached or printable.
    pub lacks: String,
}

impl Wanted {
    /// Says whether a package has its form. Those that are often drawn or certified elsewhere give way to an attached
    /// file, and are left out while the records cannot fill them.
    pub fn is_printed(&self) -> bool {
        use Paperwork::{Accomplishment, Depletion, Diagram, Pictures, Quantities, Unavailability};
        let gives_way = [Quantities, Diagram, Depletion, Unavailability, Accomplishment, Pictures].contains(&self.what);
        !gives_way || (self.files.is_empty() && self.lacks.is_empty())
    }

    pub fn lack_in_a_sentence(&self) -> String {
        let mut letters = self.lacks.chars();
        letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
    }
}

/// Gives what is required, and then whatever else is attached to any of these records.
pub(crate) fn wanted(records: Reader<'_>, of: &[&str], required: &[Paperwork]) -> Result<Vec<Wanted>> {
    let mut attached = Vec::<Document>::new();
    let mut all = Vec::<Wanted>::new();
    for id in of {
        attached.extend(records::linking(records, &Documents, id)?);
    }
    // One file may support many of the losses that a request claims.
    let mut seen = HashSet::new();
    attached.retain(|document| seen.insert((document.what.value(), document.file.as_ref().map(AttachedFile::key))));
    for what in required.iter().copied().chain(attached.iter().map(|document| document.what)) {
        if all.iter().all(|known| known.what != what) {
            let files: Vec<Document> = attached.iter().filter(|document| document.what == what).cloned().collect();
            let lacks = if files.is_empty() { "Not attached" } else { "" }.to_owned();
            all.push(Wanted { what, label: what.label(), files, form: None, lacks });
        }
    }
    Ok(all)
}

pub(crate) fn of_incident(records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Document>> {
    stored::list_valid(records, &Documents.query().within(incident))
}

#[derive(Deserialize, TS)]
pub(crate) struct SharedDocument {
    /// The ids of losses or requests.
    of: Vec<String>,
    what: Paperwork,
    file: PathBuf,
}

/// Attaches one file to several records. One that has it already, as that document, is left as it is.
fn attach_to_all(desk: &mut Desk, SharedDocument { of, what, file }: SharedDocument) -> Result<()> {
    desk.save(None, |cx, writer| {
        let file = AttachedFile::keep(cx, &disk::name_of(&file), &disk::read(&file, files::LARGEST_MB)?)?;
        let key = file.key();
        for id in &of {
            let known: Vec<Document> = records::linking(writer.read(), &Documents, id)?;
            let is_it =
                |known: &Document| known.what == what && known.file.as_ref().is_some_and(|file| file.key() == key);
            if !known.iter().any(is_it) {
                add_kept(writer, id, what, &file)?;
            }
        }
        Ok(())
    })
}

/// Attaches a file that is already among the attachments.
fn add_kept(writer: &mut Writer<'_>, of: &str, what: Paperwork, file: &AttachedFile) -> Result<Record> {
    let supported = stored::find(writer.read(), of)?;
    if !SUPPORTED.contains(&supported.kind.as_str()) {
        return Err(Error::in_field("of", "A document can be attached only to a request or a loss."));
    }
    let values = stored::fields_of(json!({ "of": of, "what": what, "file": file, "incident": supported.incident() }));
    Ok(writer.add(Home::Own, Documents.name(), Id::random(), values)?)
}

/// Makes the documents that a lower office sent with a request this office's copies. One whose file has not come is left for
/// later.
pub(crate) fn keep_copies(cx: &Context, writer: &mut Writer<'_>, request: &Record, sent: &[Document]) -> Result<()> {
    let mut wanted = Vec::new();
    for (what, file) in
        sent.iter().filter_map(|sent| Some((sent.what, sent.file.as_ref().filter(|file| file.is_here(cx))?)))
    {
        let file = AttachedFile::keep(cx, &file.name, &file.bytes(cx)?)?;
        wanted.push(stored::fields_of(
            json!({ "of": request.id, "what": what, "file": file, "incident": request.incident() }),
        ));
    }
    let known = writer.read().list(&Documents.query().tagged(format!("{}:{}", Document::OF.name(), request.id)))?;
    let add = |writer: &mut Writer<'_>, id, values: &Fields| {
        Ok(writer.add(Home::Own, Documents.name(), id, values.clone())?)
    };
    copies::keep(writer, Documents.name(), &known, wanted, add)
}

pub(crate) struct Documents;

impl Kind for Documents {
    fn name(&self) -> &str {
        "document"
    }

    fn link(&self) -> Option<&'static str> {
        Some(Document::OF.name())
    }

    fn stays_in_its_incident(&self) -> bool {
        true
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn inherited(&self, _cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        let supported: Option<Fields> = stored::linked(records, given.text_of(Document::OF))?;
        Ok(Fields::new().with(keys::INCIDENT, supported.as_ref().and_then(|fields| fields.value_of(keys::INCIDENT))))
    }

    fn add(&self, _cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let file = files::only(&mut values)?;
        values.put(Document::FILE, file);
        Ok(writer.add(Home::Own, self.name(), id, values)?)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        files::refuse_another(&changes)?;
        Ok(writer.set(&record.id, changes)?)
    }
}
