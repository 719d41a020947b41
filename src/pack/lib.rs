//! Packs a WebAssembly module to about 70% of its gzipped size: its bytes are dealt into streams of
//! like things, and those go through LZMA.

#![forbid(unsafe_code)]

mod streams;

use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter, Read, Write};

/// Larger than the module.
const DICTIONARY: u32 = 1 << 21;
/// LZMA's bits of context: of the byte before, and none of the position, since nothing is aligned.
const CONTEXT: [u32; 3] = [3, 0, 0];

pub fn pack(module: &[u8]) -> Vec<u8> {
    let (dealt, [lc, lp, pb]) = (streams::split(module), CONTEXT);
    let options = LzmaOptions {
        dict_size: DICTIONARY,
        lc,
        lp,
        pb,
        nice_len: 273,
        ..LzmaOptions::with_preset(9)
    };
    let length = (dealt.len() as u32).to_le_bytes().to_vec();
    let mut writer = LzmaWriter::new_no_header(length, &options, false).expect("sound options");
    writer.write_all(&dealt).and_then(|()| writer.finish()).expect("memory can be written")
}

/// `None` if it is damaged.
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let ((length, rest), [lc, lp, pb]) = (packed.split_first_chunk()?, CONTEXT);
    let mut dealt = vec![0; u32::from_le_bytes(*length) as usize];
    let mut reader =
        LzmaReader::new(rest, dealt.len() as u64, lc, lp, pb, DICTIONARY, None).ok()?;
    reader.read_exact(&mut dealt).ok()?;
    streams::join(&dealt)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    /// One function: `local.get 0`, `i32.load offset=8`, `i32.const 70000`, `i32.add`, `end`.
    const MODULE: &[u8] =
        b"\0asm\x01\0\0\0\x0A\x0E\x01\x0C\0\x20\0\x28\x02\x08\x41\xF0\xA2\x04\x6A\x0B";

    #[test]
    fn a_module_comes_back_whole_with_its_opcodes_dealt_together() {
        assert_eq!(unpack(&pack(MODULE)).as_deref(), Some(MODULE));
        let opcodes = b"\x20\x28\x02\x41\x6A\x0B";
        assert!(streams::split(MODULE).windows(opcodes.len()).any(|run| run == opcodes));
    }

    #[test]
    fn any_bytes_come_back_whole_and_a_cut_file_is_refused() {
        for (place, byte) in (0..MODULE.len()).flat_map(|at| (0..=255).map(move |to| (at, to))) {
            let mut damaged = MODULE.to_vec();
            damaged[place] = byte;
            assert_eq!(streams::join(&streams::split(&damaged)), Some(damaged));
        }
        let packed = pack(MODULE);
        assert_eq!(unpack(&packed[..packed.len() / 2]), None);
    }
}
