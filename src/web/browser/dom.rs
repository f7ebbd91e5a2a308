//! Small helpers over the DOM. Text always goes in as text, never as markup.
//! A missing element is a fault in the markup, so these panic on one.

use wasm_bindgen::convert::FromWasmAbi;
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Event, EventTarget, HtmlElement, HtmlTemplateElement, Window};

use crate::keyword::Keyword;

pub fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub fn document() -> Document {
    thread_local!(static DOCUMENT: Document = window().document().expect("the page has a document"));
    DOCUMENT.with(Clone::clone)
}

pub fn get(id: &str) -> Element {
    document().get_element_by_id(id).unwrap_or_else(|| panic!("the markup has no #{id}"))
}

pub fn all(selector: &str) -> impl Iterator<Item = Element> + use<> {
    let found = document().query_selector_all(selector).expect("the selector is valid");
    (0..found.length()).filter_map(move |index| found.item(index)).map(JsCast::unchecked_into)
}

pub fn make(tag: &str) -> Element {
    document().create_element(tag).expect("the tag is valid")
}

pub fn from_template(id: &str) -> Element {
    let first = get(id).unchecked_into::<HtmlTemplateElement>().content().first_element_child();
    let copy = first.and_then(|element| document().import_node_with_deep(&element, true).ok());
    copy.expect("the template holds an element").unchecked_into()
}

/// A button that `events` turns into a message.
pub fn button(text: &str, action: impl Keyword, key: &str, value: &str) -> Element {
    make("button").attr("type", "button").acts(action, key).attr("value", value).text(text)
}

pub fn option(value: &str, text: &str) -> Element {
    make("option").attr("value", value).text(text)
}

/// Listens for as long as the page lives.
pub fn listen<E: FromWasmAbi + 'static>(target: &EventTarget, event: &str, handler: impl FnMut(E) + 'static) {
    let handler = Closure::<dyn FnMut(E)>::new(handler).into_js_value();
    let _ = target.add_event_listener_with_callback(event, handler.unchecked_ref());
}

/// As `listen`, but on the event's way down to its target.
pub fn listen_first<E: FromWasmAbi + 'static>(target: &EventTarget, event: &str, handler: impl FnMut(E) + 'static) {
    let handler = Closure::<dyn FnMut(E)>::new(handler).into_js_value();
    let _ = target.add_event_listener_with_callback_and_bool(event, handler.unchecked_ref(), true);
}

/// As `listen`, for scrolling events that the handler may cancel. Browsers otherwise assume that it will not.
pub fn listen_to_prevent<E: FromWasmAbi + 'static>(
    target: &EventTarget,
    event: &str,
    handler: impl FnMut(E) + 'static,
) {
    let handler = Closure::<dyn FnMut(E)>::new(handler).into_js_value();
    let options = web_sys::AddEventListenerOptions::new();
    options.set_passive(false);
    let _ = target.add_event_listener_with_callback_and_add_event_listener_options(
        event,
        handler.unchecked_ref(),
        &options,
    );
}

pub fn event_target(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

/// The width and height of the part of the page that is on view.
pub fn viewport() -> (f64, f64) {
    let probe = get("size-probe");
    (probe.client_width().into(), probe.client_height().into())
}

pub fn media(query: &str) -> Option<web_sys::MediaQueryList> {
    window().match_media(query).ok().flatten()
}

pub fn prefers(query: &str) -> bool {
    media(query).is_some_and(|query| query.matches())
}

/// Chainable changes that leave an element alone where nothing would change.
pub trait Build {
    fn element(&self) -> &Element;

    fn attr(&self, name: &str, value: &str) -> Element {
        if self.element().get_attribute(name).as_deref() != Some(value) {
            let _ = self.element().set_attribute(name, value);
        }
        self.element().clone()
    }

    fn flag(&self, name: &str, on: bool) -> Element {
        let _ = self.element().toggle_attribute_with_force(name, on);
        self.element().clone()
    }

    fn shown(&self, shown: bool) -> Element {
        self.flag("hidden", !shown)
    }

    fn class(&self, class: &str) -> Element {
        self.attr("class", class)
    }

    fn acts(&self, action: impl Keyword, key: &str) -> Element {
        self.attr("data-action", action.word()).attr("data-key", key)
    }

    /// Gives the element an explanation, which is shown when it is pointed at, tapped or focused.
    fn explains(&self, text: &str) -> Element {
        self.attr("data-explains", text)
    }

    fn text(&self, text: &str) -> Element {
        if self.element().text_content().as_deref() != Some(text) {
            self.element().set_text_content(Some(text));
        }
        self.element().clone()
    }

    fn style(&self, property: &str, value: &str) -> Element {
        let _ = self.element().unchecked_ref::<HtmlElement>().style().set_property(property, value);
        self.element().clone()
    }

    fn add(&self, children: impl IntoIterator<Item = Element>) -> Element {
        for child in children {
            let _ = self.element().append_child(&child);
        }
        self.element().clone()
    }

    /// Replaces the children, unless the new ones are the same; a control that had the focus keeps it.
    fn fill(&self, children: impl IntoIterator<Item = Element>) -> Element {
        fill(self.element(), &mut children.into_iter());
        self.element().clone()
    }

    fn find(&self, selector: &str) -> Element {
        self.element().query_selector(selector).ok().flatten().unwrap_or_else(|| panic!("the markup lacks {selector}"))
    }

    fn take_focus(&self) {
        let _ = self.element().unchecked_ref::<HtmlElement>().focus();
    }

    fn has_focus(&self) -> bool {
        document().active_element().as_ref() == Some(self.element())
    }

    /// What a control holds: its value, or `true` or `false` for a checkbox.
    fn value(&self) -> String {
        let value = js_sys::Reflect::get(self.element(), &value_property(self.element()).into()).unwrap_or_default();
        value.as_string().or(value.as_bool().map(|flag| flag.to_string())).unwrap_or_default()
    }

    fn with_value(&self, value: &str) -> Element {
        if self.value() != value {
            let property = value_property(self.element());
            let value = if property == "checked" { JsValue::from(value == "true") } else { value.into() };
            let _ = js_sys::Reflect::set(self.element(), &property.into(), &value);
        }
        self.element().clone()
    }

    /// Sets a field's value, unless the user is typing in it.
    fn with_value_unless_focused(&self, value: &str) {
        if !self.has_focus() {
            self.with_value(value);
        }
    }
}

impl Build for Element {
    fn element(&self) -> &Element {
        self
    }
}

fn fill(element: &Element, children: &mut dyn Iterator<Item = Element>) {
    let fresh = element.clone_node().expect("an element can be copied").unchecked_into::<Element>().add(children);
    if !fresh.is_equal_node(Some(element)) {
        let identity = |control: &Element| ["data-action", "data-key", "value"].map(|name| control.get_attribute(name));
        let focused = document().active_element().filter(|active| element.contains(Some(active)) && active != element);
        element.set_text_content(None);
        element.add(std::iter::from_fn(|| fresh.first_element_child()));
        if let Some(focused) = focused.map(|control| (identity(&control), control.id())) {
            let mut controls = all("[data-action]").filter(|control| element.contains(Some(control)));
            if let Some(control) = controls
                .find(|control| identity(control) == focused.0 || !focused.1.is_empty() && control.id() == focused.1)
            {
                control.take_focus();
            }
        }
    }
}

fn value_property(control: &Element) -> &'static str {
    if control.get_attribute("type").as_deref() == Some("checkbox") { "checked" } else { "value" }
}

pub fn set_dialog_open(id: &str, open: bool) {
    let dialog: web_sys::HtmlDialogElement = get(id).unchecked_into();
    match (open, dialog.open()) {
        (true, false) => drop(dialog.show_modal()),
        (false, true) => dialog.close(),
        _ => {}
    }
}

/// Marks a field whose change is to be ignored.
pub const DISCARDED: &str = "data-discarded";

/// Leaves the field that is being typed in, without entering its value. That value was meant for what is being left.
pub fn discard_typing() {
    if let Some(field) = all("input:focus:is([type=number], [type=text])").next() {
        let _ = field.flag(DISCARDED, true).unchecked_ref::<HtmlElement>().blur();
        field.flag(DISCARDED, false);
    }
}
