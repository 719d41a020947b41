//! Making compiled instructions faster without changing a rounding: fusing steps, and marking the
//! last use of each temporary so that its room is used again.

use super::instruction::{Computation, Instruction, Place};
use crate::formula::lanes::Fusion;
use crate::formula::operation::Op;

/// What is known of a temporary.
#[derive(Clone, Default)]
struct Temporary {
    readers: usize,
    /// Its writer's index in the body being fused, operation and parts, if it has one reader.
    writer: Option<(usize, Op, [Place; 2])>,
    /// Whether the body being marked writes it, and no later instruction reads it.
    is_unread: bool,
}

pub struct Peephole {
    first: isize,
    /// For each register from the first temporary on.
    temporaries: Vec<Option<Temporary>>,
}

fn bodies(body: &mut [Instruction]) -> impl Iterator<Item = &mut Vec<Instruction>> {
    body.iter_mut().filter_map(|own| match own {
        Instruction::Loop { body, .. } => Some(body),
        _ => None,
    })
}

fn operation(instruction: &Instruction) -> Option<(Op, [Place; 3], Place)> {
    match instruction {
        Instruction::Calculate { computation: Computation::Op(op), parts, out, .. } => {
            Some((*op, *parts, *out))
        }
        _ => None,
    }
}

impl Peephole {
    /// The temporaries are in order.
    pub fn new(body: &[Instruction], temporaries: &[isize]) -> Self {
        let mut own =
            Self { first: temporaries.first().copied().unwrap_or(0), temporaries: Vec::new() };
        for register in temporaries {
            own.temporaries.resize((register - own.first) as usize, None);
            own.temporaries.push(Some(Temporary::default()));
        }
        for instruction in body {
            instruction
                .for_each_read(&mut |place| _ = own.temporary(place).map(|it| it.readers += 1));
        }
        own
    }

    fn temporary(&mut self, place: Place) -> Option<&mut Temporary> {
        let index = (place.offset - self.first) as usize;
        self.temporaries.get_mut(index).filter(|_| place.level.is_none())?.as_mut()
    }

    fn writer(&mut self, place: Place, wanted: Op) -> Option<(usize, [Place; 2])> {
        let (index, op, parts) = self.temporary(place)?.writer?;
        (op == wanted).then_some((index, parts))
    }

    /// Of a sum or a difference: the fusion, its parts, and the indices of the steps that it takes in.
    fn fusion_of(
        &mut self,
        op: Op,
        [a, b]: [Place; 2],
    ) -> Option<(Fusion, [Place; 3], Vec<usize>)> {
        let mut with = |product: Place, other: Place, fusion: Fusion| {
            let (at, [a, b]) = self.writer(product, Op::Multiply).filter(|_| product != other)?;
            Some(match self.writer(a, Op::Subtract).filter(|_| a == b && op == Op::Add) {
                Some((gap, [a, b])) => (Fusion::SquaredGapPlus, [a, b, other], vec![gap, at]),
                None => (fusion, [a, b, other], vec![at]),
            })
        };
        match op {
            Op::Add => with(b, a, Fusion::ProductPlus).or_else(|| with(a, b, Fusion::ProductPlus)),
            Op::Subtract => {
                with(b, a, Fusion::MinusProduct).or_else(|| with(a, b, Fusion::ProductMinus))
            }
            _ => None,
        }
    }

    pub fn fuse(&mut self, body: &mut Vec<Instruction>) {
        // Inner loops go first, so that no step from outside one is moved into it.
        bodies(body).for_each(|inner| self.fuse(inner));
        let mut all: Vec<_> = body.drain(..).map(Some).collect();
        for index in 0..all.len() {
            let Some((op, [a, b, _], out)) = all[index].as_ref().and_then(operation) else {
                continue;
            };
            if let Some((fusion, parts, earlier)) = self.fusion_of(op, [a, b]) {
                let apart =
                    earlier.into_iter().chain([index]).filter_map(|at| all[at].take()).collect();
                all[index] =
                    Some(Instruction::calculating(Computation::Fused(fusion, apart), parts, out));
            } else if let Some(temporary) = self.temporary(out).filter(|own| own.readers == 1) {
                temporary.writer = Some((index, op, [a, b]));
            }
        }
        body.extend(all.into_iter().flatten());
    }

    pub fn mark_last_uses(&mut self, body: &mut [Instruction]) {
        // Inner loops go first, since what is written outside one is needed in every pass of it.
        bodies(body).for_each(|inner| self.mark_last_uses(inner));
        for instruction in body.iter() {
            if let Instruction::Calculate { out, .. } = instruction {
                self.temporary(*out).into_iter().for_each(|own| own.is_unread = true);
            }
        }
        for instruction in body.iter_mut().rev() {
            let mut is_last = |place: Place| {
                self.temporary(place).is_some_and(|own| std::mem::take(&mut own.is_unread))
            };
            match instruction {
                Instruction::Calculate { parts, are_spent, .. } => *are_spent = parts.map(is_last),
                other => other.for_each_read(&mut |place| _ = is_last(place)),
            }
        }
    }
}
