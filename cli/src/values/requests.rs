//! What a command's settings file and arguments ask of a part.

use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Lowered;
pub use regsmith_codegen::settings::Request;
use regsmith_codegen::settings::{Assignment, Elements, SettingsFile};

use super::assignment;
use super::board::Board;

/// Takes the `name=value` arguments for the board and for the settings. Each overrides what the
/// file says of the same name.
pub fn read<'a>(
    part: &'a Lowered,
    board: &[String],
    file: Option<&Path>,
    arguments: &[String],
) -> Result<(Board<'a>, Vec<Request<'a>>), Error> {
    let Some(path) = file else {
        let board = Board::new(part, board)?;
        let requests = parse(&board, arguments)?;
        return Ok((board, requests));
    };

    let file = SettingsFile::open(path)?;
    let board = Board::with(file.board(part)?, board)?;
    let mut requests = file.requests(&board)?;
    for request in parse(&board, arguments)? {
        match requests.iter_mut().find(|earlier| earlier.name == request.name) {
            Some(earlier) => *earlier = request,
            None => requests.push(request),
        }
    }
    Ok((board, requests))
}

/// For arguments alone.
pub fn parse<'a>(board: &Board<'a>, arguments: &[String]) -> Result<Vec<Request<'a>>, Error> {
    let elements = Elements::new(board.part);
    let given = assignment::read(arguments, &elements.names())?;
    let requests = Error::gather(given.iter().map(|given| request(board, &elements, given)))?;
    for (at, Request { name, .. }) in requests.iter().enumerate() {
        if requests[..at].iter().any(|earlier| earlier.name == *name) {
            return Err(Error::plain(format!("`{name}` is given twice")));
        }
    }
    Ok(requests)
}

fn request<'a>(
    board: &Board<'a>,
    elements: &Elements<'a>,
    given: &Assignment,
) -> Result<Request<'a>, Error> {
    let name = &given.name;
    if given.value.text.is_empty() {
        return Err(Error::plain(format!("`{name}` has no value; write `name=value`")));
    }

    let element = elements.find(name).map_err(|problem| Error::plain(problem.in_one_line()))?;
    board.require(&element.setting.name, element.scaling(board.part).as_slice())?;
    element.request(board, given).map_err(|problem| given.error(problem))
}
