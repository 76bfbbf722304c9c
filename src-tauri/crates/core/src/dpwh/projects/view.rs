//! Projects as the window shows them: this office's, and those that lower offices report.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use super::progress::{self, Progress, Status};
use super::validations::{self, Validation};
use super::{Project, Projects, paper};
use crate::base::arguments::{Nothing, WhichRecord};
use crate::base::error::Result;
use crate::common::desk::{Context, Desk};
use crate::common::ids::IncidentId;
use crate::common::records::Kind;
use crate::common::stored;
use crate::engine::chain::facts;
use crate::watch::photos::{Album, PhotoId};

fn reported(cx: &Context, records: Reader<'_>) -> Result<Vec<Status>> {
    let lower = facts::of_lower_offices::<Status>(cx, records, &IncidentId::routine(), &[paper::SUMMARY])?;
    let named = |office: &String, status: Status| Status {
        project: Project { office: office.clone(), ..status.project },
        ..status
    };
    Ok(lower
        .into_iter()
        .flat_map(|(head, all)| all.into_iter().map(move |status| named(&head.office, status)))
        .collect())
}

/// Gives a project's status. One that was taken up stands as its own office last reported it.
pub(super) fn status(cx: &Context, records: Reader<'_>, project: Project) -> Result<Status> {
    let theirs = if project.source.is_empty() {
        None
    } else {
        reported(cx, records)?.into_iter().find(|status| status.project.id == project.source)
    };
    let status = Status::of(cx, records, project, cx.calendar.day(cx.now))?;
    Ok(Status { figures: theirs.map_or(status.figures, |theirs| theirs.figures), ..status })
}

#[derive(Serialize, TS)]
pub(crate) struct ListedProject {
    #[serde(flatten)]
    status: Status,
    /// It has a record here. A lower office's has none until it is taken up.
    is_here: bool,
}

/// Lists the projects, the newest first.
pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<ListedProject>> {
    desk.read(|cx, records| {
        let kept = super::all(cx, records)?;
        let mut lower = reported(cx, records)?;
        lower.retain(|status| kept.iter().all(|known| known.source != status.project.id));
        let kept = kept
            .into_iter()
            .rev()
            .map(|project| Ok(ListedProject { status: status(cx, records, project)?, is_here: true }));
        kept.chain(lower.into_iter().map(|status| Ok(ListedProject { status, is_here: false }))).collect()
    })
}

#[derive(Serialize, TS)]
pub(crate) struct ProjectDetail {
    #[serde(flatten)]
    status: Status,
    progress: Vec<Progress>,
    validations: Vec<Validation>,
    photos: Vec<PhotoId>,
}

pub(crate) fn show(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<ProjectDetail> {
    desk.read(|cx, records| {
        let project = stored::identified::<Project>(&stored::get(records, Projects.name(), &id)?)
            .or_as_reported(cx, records, &mut None)?;
        let id = project.id.clone();
        let photos = Album::of(records, &project.incident)?.showing(&[&id]).map(|photo| photo.id.clone()).collect();
        Ok(ProjectDetail {
            status: status(cx, records, project)?,
            progress: progress::of(records, &id)?,
            validations: validations::of(records, &id)?,
            photos,
        })
    })
}
