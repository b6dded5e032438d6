//! What each release promised, used from outside: no hidden item, and nothing from the test kit.
//!
//! A release's folder is frozen, and `.ci/run` compares it with `SHA256SUMS`. If one of these tests
//! fails, the change breaks a user's program or stored data: mend the change, never the test.

#[allow(clippy::type_complexity, reason = "signatures are spelt out whole")]
mod first;
#[allow(clippy::type_complexity, reason = "signatures are spelt out whole")]
mod second;
#[path = "second/formats.rs"]
mod second_formats;
#[path = "second/words.rs"]
mod second_words;
#[allow(clippy::type_complexity, reason = "signatures are spelt out whole")]
mod third;
