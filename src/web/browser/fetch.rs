//! The file that `?data=` names.

use js_sys::{Array, Object, Reflect, Uint8Array};
use wasm_bindgen::JsCast;
use web_sys::{
    Blob, ReadableStreamDefaultReader, ReferrerPolicy, RequestCredentials, RequestInit, RequestMode, RequestRedirect,
    Response, ResponseType, Url,
};

use crate::import::limits;
use crate::web::browser::blobs::{Fetched, settled};
use crate::web::browser::dom;

pub fn is_own_site(url: &Url) -> bool {
    dom::window().location().origin().is_ok_and(|own| own == url.origin())
}

/// The address must be absolute. Another site is asked only with the user's consent, which the caller has had.
pub async fn file(address: &str) -> Fetched {
    let url = Url::new(address).map_err(|_| "The data's address is not valid.")?;
    let Some(response) = ask(&url, RequestRedirect::Follow).await else { return Err(why_not(&url).await) };
    if !response.ok() {
        return Err(format!("{address} answered with status {}.", response.status()));
    }
    let path = url.pathname();
    let last_part = js_sys::decode_uri_component(path.rsplit('/').next().unwrap_or("")).map(String::from);
    let name = last_part.ok().filter(|name| !name.is_empty()).unwrap_or(url.host());
    Ok((name, body_within_limit(&response).await.map_err(|cause| format!("{address}: {cause}"))?))
}

async fn ask(url: &Url, redirect: RequestRedirect) -> Option<Response> {
    let request = RequestInit::new();
    // A redirect must not lead from this site to another unasked.
    request.set_mode(if is_own_site(url) { RequestMode::SameOrigin } else { RequestMode::Cors });
    request.set_redirect(redirect);
    request.set_credentials(RequestCredentials::SameOrigin);
    request.set_referrer_policy(ReferrerPolicy::NoReferrer);
    settled(Ok(dom::window().fetch_with_str_and_init(&url.href(), &request))).await
}

/// A browser gives no cause for a failed fetch, but asking again without following redirects shows one of them.
async fn why_not(url: &Url) -> String {
    let unfollowed = ask(url, RequestRedirect::Manual).await;
    let cause = if unfollowed.is_some_and(|response| response.type_() == ResponseType::Opaqueredirect) {
        "It redirects to an address that this page may not follow. Put the final address in the link."
    } else if is_own_site(url) {
        "Check the connection."
    } else {
        "Its site must be reachable, by https, and must allow requests from other pages (CORS), as must any that it redirects to."
    };
    format!("{} could not be fetched. {cause}", url.href())
}

/// Stops the download as soon as its stated or its running size passes the limit.
async fn body_within_limit(response: &Response) -> Result<Blob, String> {
    const BROKEN: &str = "The download broke off. Check the connection.";
    let reader: ReadableStreamDefaultReader = response.body().ok_or("It is empty.")?.get_reader().unchecked_into();
    let stated = response.headers().get("content-length").ok().flatten();
    let stated: u64 = stated.and_then(|length| length.parse().ok()).unwrap_or(0);
    let parts = Array::new();
    let mut size = 0;
    loop {
        if let Err(error) = limits::check_size(stated.max(size)) {
            let _ = reader.cancel();
            return Err(error.to_string());
        }
        let step: Object = settled(Ok(reader.read())).await.ok_or(BROKEN)?;
        let Ok(part) = Reflect::get(&step, &"value".into()).unwrap_or_default().dyn_into::<Uint8Array>() else { break };
        size += u64::from(part.length());
        parts.push(&part);
    }
    Blob::new_with_u8_array_sequence(&parts).map_err(|_| BROKEN.into())
}
