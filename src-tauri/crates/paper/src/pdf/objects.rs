//! The numbered objects of a PDF file.

use flate2::{Compress, Compression, FlushCompress, Status};
use pdf_writer::{Filter, Pdf, Ref};

use crate::{Error, Picture};

/// A fast level, since the officer waits for each preview.
const PACKING: Compression = Compression::new(2);

pub(super) struct Objects {
    pub pdf: Pdf,
    next: Ref,
    /// Kept from page to page, so that its tables are made once.
    packer: Compress,
}

impl Objects {
    pub fn new() -> Self {
        Self { pdf: Pdf::new(), next: Ref::new(1), packer: Compress::new(PACKING, true) }
    }

    pub fn reserve(&mut self) -> Ref {
        self.next.bump()
    }

    pub fn stream(&mut self, bytes: &[u8]) -> Result<Ref, Error> {
        // More than zlib's worst case.
        let mut packed = Vec::with_capacity(bytes.len() + bytes.len() / 4 + 64);
        self.packer.reset();
        if !matches!(self.packer.compress_vec(bytes, &mut packed, FlushCompress::Finish), Ok(Status::StreamEnd)) {
            return Err(Error::Pdf("a page could not be compressed".to_owned()));
        }
        let id = self.reserve();
        self.pdf.stream(id, &packed).filter(Filter::FlateDecode);
        Ok(id)
    }

    pub fn picture(&mut self, picture: &Picture) -> Ref {
        let id = self.reserve();
        let mut image = self.pdf.image_xobject(id, &picture.jpeg);
        image.filter(Filter::DctDecode);
        image.width(picture.width.into()).height(picture.height.into()).bits_per_component(8);
        image.color_space().device_rgb();
        id
    }
}
