//! From the bytes of a file to text, however the file was saved.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// What a file is, when it is not plain text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotText {
    Pdf,
    Word,
    RichText,
    Archive,
    Picture,
    Binary,
}

/// The text of a file, with `\n` ending its lines.
pub fn decode(bytes: Vec<u8>) -> Result<String, NotText> {
    if let Some(kind) = document_kind(&bytes) {
        return Err(kind);
    }
    let mut text = match (utf32(&bytes), Encoding::for_bom(&bytes), bare_utf16(&bytes)) {
        (Some(text), ..) => text,
        (_, Some((encoding, _)), _) | (_, _, Some(encoding)) => {
            encoding.decode(&bytes).0.into_owned()
        }
        _ => String::from_utf8(bytes).unwrap_or_else(|error| mixed(error.as_bytes())),
    };
    // DOS ends a file with Ctrl-Z, and some copies are padded with zeros.
    text.truncate(text.trim_end_matches(['\0', '\u{1a}']).len());
    if text.contains('\0') {
        return Err(NotText::Binary);
    }
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // A session saved from a terminal has its colour codes.
    if text.contains('\u{1b}') {
        text = text.split_inclusive('\n').map(console::strip_ansi_codes).collect();
    }
    Ok(if text.is_ascii() { text } else { text.replace(['\u{2028}', '\u{2029}', '\u{85}'], "\n") })
}

/// Decodes line by line, since a file that two editors touched can mix UTF-8 and Windows-1252.
pub fn mixed(bytes: &[u8]) -> String {
    let line = |line: &[u8]| match std::str::from_utf8(line) {
        Ok(text) => text.to_owned(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(line).0.into_owned(),
    };
    bytes.split_inclusive(|byte| *byte == b'\n').map(line).collect()
}

fn document_kind(bytes: &[u8]) -> Option<NotText> {
    let mentions = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    Some(match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => NotText::Pdf,
        [b'P', b'K', 3, 4, ..] if mentions(b"word/") || mentions(b"opendocument.text") => {
            NotText::Word
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => NotText::Word,
        [b'{', b'\\', b'r', b't', b'f', ..] => NotText::RichText,
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] => NotText::Archive,
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => NotText::Picture,
        _ => return None,
    })
}

/// `encoding_rs` has no UTF-32, whose mark it would take for UTF-16's.
fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks();
    let read = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units[1..].iter().map(|unit| char::from_u32(read(*unit))).collect()
}

/// UTF-16 with no mark still shows: most of its characters have a zero byte, on the same side.
fn bare_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    const SAMPLE: usize = 512;
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let is_high_byte = |side: usize| {
        2 * units.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count() > units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| is_high_byte(*side)).map(|(_, e)| e)
}
