//! Reads a binary file from front to back. No size that the file declares is trusted beyond the bytes that are there.

use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// Of up to eight bytes.
    pub fn unsigned(self, bytes: &[u8]) -> u64 {
        let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
        match self {
            Self::Little => bytes.iter().rev().fold(0, append),
            Self::Big => bytes.iter().fold(0, append),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Bytes<'a> {
    pub rest: &'a [u8],
    pub order: ByteOrder,
}

pub fn cut_short() -> Error {
    Error::malformed("The file declares more data than it holds. It is damaged, or has been cut short.")
}

impl<'a> Bytes<'a> {
    pub fn little_endian(rest: &'a [u8]) -> Self {
        Self { rest, order: ByteOrder::Little }
    }

    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..length).ok_or_else(cut_short)
    }

    fn unsigned(&mut self, length: usize) -> Result<u64> {
        let bytes = self.take(length)?;
        Ok(self.order.unsigned(bytes))
    }

    pub fn u8(&mut self) -> Result<u8> {
        Ok(self.unsigned(1)? as u8)
    }

    pub fn u16(&mut self) -> Result<u16> {
        Ok(self.unsigned(2)? as u16)
    }

    pub fn u32(&mut self) -> Result<u32> {
        Ok(self.unsigned(4)? as u32)
    }
}
