//! The file that a request is about.

use std::rc::Rc;

use crate::app::protocol::FILE_NAME;
use crate::error::Result;
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::import::{Source, limits};

pub struct File(pub Rc<dyn Source>);

impl File {
    pub fn size(&self) -> u64 {
        self.0.size()
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        limits::check_size(self.size())?;
        Ok(self.0.read(0..self.size())?.into_owned())
    }

    /// The file as the list of inputs that `Collection::open` takes.
    pub fn inputs(&self) -> [Input<'static>; 1] {
        [Input { entry: Entry::Data, name: FILE_NAME.into(), source: self.0.clone() }]
    }
}
