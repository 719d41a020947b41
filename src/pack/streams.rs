//! Deals a module's bytes into streams: opcodes to one, offsets to another, and so on.
//!
//! One walk serves both ways. Each choice depends only on bytes already moved, so a module that it
//! misreads still comes back whole, and only packs less well.

#[derive(Clone, Copy)]
enum Stream {
    Sizes,
    Opcodes,
    Locals,
    Labels,
    Offsets,
    Integers,
    Constants,
    /// Everything outside the code.
    Rest,
}

use Stream::*;

const STREAMS: usize = Rest as usize + 1;
const CODE_SECTION: u8 = 10;

/// Moves bytes between the module and the streams. Each step is `None` once they run out.
trait Mover {
    fn byte(&mut self, stream: Stream) -> Option<u8>;
    fn moved(&self) -> usize;

    fn bytes(&mut self, stream: Stream, count: usize) -> Option<()> {
        (0..count).try_for_each(|_| self.byte(stream).map(drop))
    }

    /// In LEB128. Only counts and codes are used, so the high bits of the rest may be lost.
    fn number(&mut self, stream: Stream) -> Option<usize> {
        let (mut value, mut shift) = (0u32, 0);
        loop {
            let byte = self.byte(stream)?;
            value |= u32::from(byte & 0x7F).checked_shl(shift).unwrap_or(0);
            shift += 7;
            if byte < 0x80 {
                return Some(value as usize);
            }
        }
    }

    fn numbers(&mut self, streams: &[Stream]) -> Option<()> {
        streams.iter().try_for_each(|stream| self.number(*stream).map(drop))
    }

    fn module(&mut self) -> Option<()> {
        self.bytes(Rest, 8)?;
        loop {
            let (section, size) = (self.byte(Rest)?, self.number(Rest)?);
            match section {
                CODE_SECTION => (0..self.number(Sizes)?).try_for_each(|_| self.function())?,
                _ => self.bytes(Rest, size)?,
            }
        }
    }

    fn function(&mut self) -> Option<()> {
        let (size, start) = (self.number(Sizes)?, self.moved());
        (0..self.number(Sizes)?).try_for_each(|_| self.numbers(&[Sizes, Sizes]))?;
        while self.moved() - start < size {
            self.instruction()?;
        }
        Some(())
    }

    fn instruction(&mut self) -> Option<()> {
        match self.byte(Opcodes)? {
            // Blocks, calls, globals, tables and the memory's size.
            0x02..=0x04 | 0x10 | 0x23..=0x26 | 0x3F | 0x40 => self.numbers(&[Opcodes]),
            0x0C | 0x0D => self.numbers(&[Labels]),
            0x0E => (0..=self.number(Labels)?).try_for_each(|_| self.numbers(&[Labels])),
            0x11 => self.numbers(&[Opcodes, Opcodes]),
            0x20..=0x22 => self.numbers(&[Locals]),
            // Loads and stores: an alignment, and an offset.
            0x28..=0x3E => self.numbers(&[Opcodes, Offsets]),
            0x41 => self.numbers(&[Integers]),
            0x42 => self.numbers(&[Constants]),
            0x43 => self.bytes(Constants, 4),
            0x44 => self.bytes(Constants, 8),
            0xFC => match self.byte(Opcodes)? {
                10 => self.bytes(Opcodes, 2),
                11 | 15..=17 => self.bytes(Opcodes, 1),
                _ => Some(()),
            },
            // SIMD: loads and stores, 16-byte constants, and lanes.
            0xFD => match self.number(Opcodes)? {
                0..=11 | 92 | 93 => self.numbers(&[Opcodes, Offsets]),
                84..=91 => self.numbers(&[Opcodes, Offsets, Opcodes]),
                12 | 13 => self.bytes(Constants, 16),
                21..=34 => self.bytes(Opcodes, 1),
                _ => Some(()),
            },
            _ => Some(()),
        }
    }
}

struct Splitter<'a> {
    module: &'a [u8],
    moved: usize,
    streams: [Vec<u8>; STREAMS],
}

impl Mover for Splitter<'_> {
    fn byte(&mut self, stream: Stream) -> Option<u8> {
        let byte = *self.module.get(self.moved)?;
        self.streams[stream as usize].push(byte);
        self.moved += 1;
        Some(byte)
    }

    fn moved(&self) -> usize {
        self.moved
    }
}

struct Joiner<'a> {
    streams: [&'a [u8]; STREAMS],
    module: Vec<u8>,
}

impl Mover for Joiner<'_> {
    fn byte(&mut self, stream: Stream) -> Option<u8> {
        let byte = *self.streams[stream as usize].split_off_first()?;
        self.module.push(byte);
        Some(byte)
    }

    fn moved(&self) -> usize {
        self.module.len()
    }
}

/// Each stream in turn, after its length.
pub fn split(module: &[u8]) -> Vec<u8> {
    let mut splitter = Splitter { module, moved: 0, streams: Default::default() };
    splitter.module();
    let with_length =
        |stream: Vec<u8>| [&(stream.len() as u32).to_le_bytes(), &stream[..]].concat();
    splitter.streams.map(with_length).concat()
}

pub fn join(mut dealt: &[u8]) -> Option<Vec<u8>> {
    let mut joiner = Joiner { streams: [&[]; STREAMS], module: Vec::with_capacity(dealt.len()) };
    for stream in &mut joiner.streams {
        let (length, rest) = dealt.split_first_chunk()?;
        (*stream, dealt) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    }
    joiner.module();
    Some(joiner.module)
}
