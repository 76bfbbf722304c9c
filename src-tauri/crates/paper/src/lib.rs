//! A form file and its data become a PDF, a workbook, a Word file, slides or plain text; a spreadsheet becomes rows.
//!
//! The first three start from the same [`bands`]: strips of cells that run down the page. This crate
//! gives no meaning to what it prints or reads.

mod bands;
mod chart;
mod data;
mod deprecated;
mod excel;
mod figures;
mod fonts;
mod form;
mod map;
mod office_package;
mod pdf;
mod picture;
mod plain_table;
mod reading;
mod shaping;
pub mod sheet;
mod signing;
mod slides;
mod system_fonts;
mod text;
mod word;
mod wrap;

pub use chart::Chart;
pub use data::{FormData, Job, Number, PageSetup, Paper, Picture, Rank, Row, SHEET, Span, Style, Text};
pub use deprecated::*;
pub use excel::excel;
pub use form::{Block, Column, Form, FormError, Signature};
pub use map::{MAP_PART, Map, MapDetail, MapView, Name, Position, Site, Symbol};
pub use pdf::{Pdf, joined_pdfs, pdf};
pub use picture::{PagePixels, compact_picture_of_pdf, each_page_in_pixels, picture_of_pdf};
pub use plain_table::PlainTable;
pub use reading::text_of_pdf;
pub use signing::{SigningCertificate, SigningError, SigningTime, signed_pdf, signers_of_pdf};
pub use slides::slides;
pub use text::text;
pub use word::word_document;

/// Hears what fraction of the work is done, and answers whether to go on.
pub type Watch<'a> = &'a dyn Fn(f32) -> bool;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("The work was cancelled.")]
    Cancelled,
    #[error("The PDF could not be made: {0}.")]
    Pdf(String),
    #[error("The workbook could not be made: {0}")]
    Excel(#[from] rust_xlsxwriter::XlsxError),
}
