//! `pack UNPACKER MODULE` replaces the module by the unpacker, with the module packed inside it.

use std::{env, fs, io};

/// The name of the custom section, which `www/loader.js` asks for.
const SECTION: &[u8] = b"packed";

/// As five bytes of LEB128.
fn length_of(bytes: &[u8]) -> [u8; 5] {
    [0, 7, 14, 21, 28].map(|shift| (bytes.len() >> shift) as u8 & 0x7F | u8::from(shift < 28) << 7)
}

fn main() -> io::Result<()> {
    let [_, unpacker, path] = &env::args().collect::<Vec<_>>()[..] else {
        return Err(io::Error::other("usage: pack UNPACKER MODULE"));
    };
    let module = fs::read(path)?;
    let packed = dimscope_pack::pack(&module);
    if dimscope_pack::unpack(&packed) != Some(module) {
        return Err(io::Error::other("the module does not unpack to itself"));
    }
    let section = [&length_of(SECTION), SECTION, &packed].concat();
    fs::write(path, [&fs::read(unpacker)?[..], &[0], &length_of(&section), &section].concat())
}
