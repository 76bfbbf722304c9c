//! Makes the estimates and the requests of many structures in one save.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Writer};

use super::requests::{self, Request, Requests};
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::keys::{ReadFields, WriteFields};
use crate::common::records::{Kind, saving};
use crate::common::stored;
use crate::dpwh::damage::assessments::{self, Assessment, Assessments};
use crate::dpwh::damage::{DAMAGE, Damage, Damages, Infrastructure};
use crate::dpwh::estimates::{self, Estimates, reuse};

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct RequestingForAll {
    /// The ids of the damaged structures.
    damage: Vec<String>,
    /// The estimate that a structure with none starts from.
    from: Option<String>,
    /// The day on which the team found them as reported.
    inspected_on: Option<String>,
    /// What each new request is given. Its `structure` is only for those that it fits.
    #[ts(type = "Record<string, string>")]
    fields: Fields,
}

#[derive(Default, Serialize, TS)]
pub(crate) struct RequestedForAll {
    requests: usize,
    estimates: usize,
    assessments: usize,
    /// A line for each estimate whose quantities are still those of its design.
    to_check: Vec<String>,
}

fn make(
    cx: &Context,
    writer: &mut Writer<'_>,
    asked: &RequestingForAll,
    damage: &Damage,
    made: &mut RequestedForAll,
) -> Result<()> {
    let linked = Fields::new().with(DAMAGE, &damage.id);
    let given = |text: &Option<String>| text.clone().filter(|text| !text.trim().is_empty());
    if let Some(from) = given(&asked.from)
        && estimates::of_damage(writer.read(), &damage.id)?.is_none_or(|priced| priced.items.is_empty())
    {
        let into = match estimates::newest_of(writer.read(), &damage.id)? {
            Some(begun) => begun.id.to_string(),
            None => saving::add_in(cx, writer, &Estimates, Id::random(), &linked)?.id.to_string(),
        };
        let items = join(", ", reuse::copy_items(cx, writer, &from, &into)?.to_check);
        made.to_check.extend((!items.is_empty()).then(|| format!("{}: {items}", damage.name)));
        made.estimates += 1;
    }
    if requests::of_damage(writer.read(), &damage.id)?.is_none() {
        let mut fields = asked.fields.clone();
        if matches!(damage.infrastructure, Infrastructure::Bridge | Infrastructure::FloodControl) {
            fields.remove(Request::STRUCTURE.name());
        }
        fields.extend(linked.clone());
        let request: Request = stored::identified(&saving::add_in(cx, writer, &Requests, Id::random(), &fields)?);
        if request.structure.infrastructure() != damage.infrastructure {
            let advice = "That choice does not fit it. Make the requests for roads and for buildings separately.";
            return Err(Error::in_field("structure", advice));
        }
        made.requests += 1;
    }
    if let Some(day) = given(&asked.inspected_on)
        && assessments::of(cx, writer.read(), &damage.id)?.is_none()
    {
        saving::add_in(cx, writer, &Assessments, Id::random(), &linked.with_unread(Assessment::INSPECTED_ON, day))?;
        made.assessments += 1;
    }
    Ok(())
}

/// Gives each structure the estimate, the request and the assessment that it lacks. One refusal stops them all.
pub(crate) fn request_for_all(desk: &mut Desk, asked: RequestingForAll) -> Result<RequestedForAll> {
    desk.save(None, |cx, writer| {
        let mut made = RequestedForAll::default();
        for id in &asked.damage {
            let record = stored::get(writer.read(), Damages.name(), id)?;
            let damage: Damage = stored::identified(&record);
            if record.is_void() || !damage.source.is_empty() {
                return Err(Error::refused(format!("{} is void, or is a lower office's.", damage.name)));
            }
            make(cx, writer, &asked, &damage, &mut made)
                .map_err(|error| Error { message: format!("{}: {}", damage.name, error.message), ..error })?;
        }
        Ok(made)
    })
}
