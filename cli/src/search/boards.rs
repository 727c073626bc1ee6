//! Chooses the boards and the buses on which a part is tried.

use regsmith::sim::Chip;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{Domain, I2cAddress, Part};

use super::invent::number_in;
use super::random::Random;
use super::specimen::{LeftOut, Link, Specimen};
use crate::part::simulator;
use crate::values::board::Board;

/// How many boards are tried, if the part takes any values.
const BOARDS: usize = 3;
/// How often each is drawn before the search does without it.
const TRIES: usize = 100;

/// Each of the part's buses on some boards, of which the first has the defaults. There are none if
/// no board that is drawn can be built.
pub fn specimens<'a>(part: &'a Lowered, random: &mut Random) -> Vec<Specimen<'a>> {
    let mut specimens = Vec::new();
    for link in links(part) {
        let address = if let Link::I2c(address) = link { Some(address) } else { None };
        let chip = simulator::chip(part, address);
        let mut given = Board::bare(part);
        for _ in 0..if part.board.is_empty() { 1 } else { BOARDS } {
            specimens.extend(drawn(&given, (link, &chip), random));
            given.values.fill(None);
        }
    }
    specimens
}

/// On the board that leaves the fewest settings out, among some that have the values of `given`.
fn drawn<'a>(
    given: &Board<'a>,
    (link, chip): (Link, &Chip),
    random: &mut Random,
) -> Option<Specimen<'a>> {
    let mut best: Option<Specimen<'a>> = None;
    for _ in 0..if given.values.contains(&None) { TRIES } else { 1 } {
        let board = completed(given, random);
        if board.spoils().is_some() {
            continue;
        }

        let specimen = Specimen::new(board, link, chip);
        if missed(&specimen) == 0 {
            return Some(specimen);
        }
        if best.as_ref().is_none_or(|best| missed(&specimen) < missed(best)) {
            best = Some(specimen);
        }
    }
    best
}

fn missed(specimen: &Specimen<'_>) -> usize {
    specimen.left_out.iter().filter(|(_, why)| *why == LeftOut::NoSteps).count()
}

fn links(part: &Part) -> Vec<Link> {
    let mut links = Vec::new();
    if let Some(i2c) = &part.i2c {
        links.push(Link::I2c(first_address(part, &i2c.address)));
    }
    if part.spi.is_some() {
        links.push(Link::Spi);
    }
    if links.is_empty() {
        links.push(Link::Transport);
    }
    links
}

fn first_address(part: &Part, address: &I2cAddress) -> u8 {
    match address {
        I2cAddress::Fixed(address) => *address,
        I2cAddress::Strapped(id) | I2cAddress::Among(id) => part[*id].variants[0].code as u8,
    }
}

fn completed<'a>(given: &Board<'a>, random: &mut Random) -> Board<'a> {
    let mut board = given.clone();
    for (value, parameter) in board.values.iter_mut().zip(&given.part.board) {
        if value.is_none() && !matches!(parameter.domain, Domain::Bytes { .. }) {
            *value = Some(number_in(given.part, &parameter.domain, random));
        }
    }
    board
}
