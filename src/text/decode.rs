//! From bytes, as editors and spreadsheets save them, to text.

use super::print::Text;
use crate::runtime::{Result, ensure, error};
use std::borrow::Cow;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. A byte that is not UTF-8 is taken as
/// Latin-1: harmless in a comment, and an unexpected character elsewhere.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (body, little_endian) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(error!(Parse, "line 1, column 1: the text is UTF-32; save it as UTF-8"));
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => (rest, None),
        [0xFF, 0xFE, rest @ ..] => (rest, Some(true)),
        [0xFE, 0xFF, rest @ ..] => (rest, Some(false)),
        [1..=255, 0, ..] => (bytes, Some(true)),
        [0, 1..=255, ..] => (bytes, Some(false)),
        _ => (bytes, None),
    };
    let mut text = Text::default();
    if let Some(little_endian) = little_endian {
        let (pairs, rest) = body.as_chunks();
        ensure!(
            rest.is_empty(),
            Parse,
            "line 1, column 1: the text starts as UTF-16 but has an odd number of bytes"
        );
        let units = pairs
            .iter()
            .map(|&pair| if little_endian { u16::from_le_bytes(pair) } else { u16::from_be_bytes(pair) });
        char::decode_utf16(units)
            .try_for_each(|c| text.push_char(c.unwrap_or(char::REPLACEMENT_CHARACTER)))?;
    } else if let Ok(whole) = str::from_utf8(body) {
        return Ok(whole.into());
    } else {
        for chunk in body.utf8_chunks() {
            text.push(chunk.valid())?;
            chunk.invalid().iter().try_for_each(|&byte| text.push_char(byte.into()))?;
        }
    }
    Ok(text.into_string().into())
}
