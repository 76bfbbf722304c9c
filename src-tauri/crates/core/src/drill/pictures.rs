//! Drawn stand-ins for photographs of the drill's first closure.

use image::codecs::jpeg::JpegEncoder;
use image::{Rgb, RgbImage};
use serde_json::json;
use watchdesk_store::Id;

use crate::photos::adding;
use crate::records::fields_of;
use crate::records::files::KeptFile;
use crate::{Desk, Error, Result, closures, incidents};

/// Each with the height of the heap on the road.
const STAGES: [(&str, &str, f32); 2] =
    [("before", "Drawing: both lanes covered", 0.34), ("during", "Drawing: half of it cleared", 0.15)];

fn scene(heap: f32) -> RgbImage {
    RgbImage::from_fn(400, 300, |x, y| {
        let (x, y) = (x as f32 / 400.0, y as f32 / 300.0);
        let from_middle = (x - 0.5).abs() / (y - 0.42).max(0.001);
        Rgb(match () {
            () if y < 0.82 && y > 0.82 - heap * (1.0 - ((x - 0.3) / (heap + 0.1)).powi(2)) => [139, 101, 66],
            () if y > 0.45 && from_middle < 0.015 => [240, 220, 120],
            () if y > 0.45 && from_middle < 0.7 => [96, 99, 106],
            () if y > 0.18 + 0.3 * x => [88, 128, 84],
            () => [196, 208, 220],
        })
    })
}

pub(super) fn add(desk: &mut Desk) -> Result<()> {
    desk.save(None, |cx, writer| {
        let incident = incidents::chosen(writer.read(), None)?.id;
        let Some(closure) = closures::of_incident(cx, writer.read(), &incident)?.into_iter().next() else {
            return Ok(());
        };
        for ((stage, caption, heap), hours) in STAGES.into_iter().zip([13, 4]) {
            let mut jpeg = Vec::new();
            scene(heap)
                .write_with_encoder(JpegEncoder::new(&mut jpeg))
                .map_err(|error| Error::fault(error.to_string()))?;
            let mut values = adding::examined(cx, &KeptFile::keep(cx, &format!("drill-{stage}.jpg"), &jpeg)?, &jpeg)?;
            values.extend(fields_of(json!({
                "incident": incident,
                "site": closure.id,
                "stage": stage,
                "caption": caption,
                "camera_position": closure.fields.position,
                "camera_time": cx.now - chrono::TimeDelta::hours(hours),
            })));
            adding::keep(writer, Id::random(), values)?;
        }
        Ok(())
    })
}
