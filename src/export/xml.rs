//! Writes XML with an element on each line. A graph file has millions of them, so none allocates.

use std::fmt::Write;

use quick_xml::escape::escape;

use crate::map::Value;

pub struct Xml(String);

impl Xml {
    pub fn new() -> Self {
        Self(r#"<?xml version="1.0" encoding="UTF-8"?>"#.into())
    }

    fn write(&mut self, parts: &[&str]) {
        parts.iter().for_each(|part| self.0.push_str(part));
    }

    fn start(&mut self, name: &str, attributes: &[(&str, &str)], ending: &str) {
        self.write(&["\n<", name]);
        for &(key, value) in attributes {
            self.write(&[" ", key, "=\"", &escape(value), "\""]);
        }
        self.0.push_str(ending);
    }

    pub fn empty(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.start(name, attributes, "/>");
    }

    pub fn element(&mut self, name: &str, attributes: &[(&str, &str)], content: impl FnOnce(&mut Self)) {
        self.start(name, attributes, ">");
        content(self);
        self.write(&["\n</", name, ">"]);
    }

    pub fn text(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        self.start(name, attributes, ">");
        self.write(&[&escape(text), "</", name, ">"]);
    }

    pub fn number(&mut self, name: &str, attributes: &[(&str, &str)], number: f64) {
        self.start(name, attributes, ">");
        write!(self.0, "{}", Value::Number(number)).expect("writing to memory cannot fail");
        self.write(&["</", name, ">"]);
    }

    pub fn finish(self) -> String {
        self.0 + "\n"
    }
}
