//! Finds the paths that some code names.

use proc_macro2::{TokenStream, TokenTree};
use syn::{ItemUse, UseTree};

/// The segments of a path, such as `["crate", "model", "Field"]`.
pub type Segments = Vec<String>;

/// One leaf of a `use`. That of a glob has the name `*`.
pub struct Import {
    pub name: String,
    pub path: Segments,
}

pub fn imported(tree: &UseTree, prefix: &[String]) -> Vec<Import> {
    let leaf = |ident: &syn::Ident| {
        if ident == "self" { prefix.to_vec() } else { [prefix, &[ident.to_string()]].concat() }
    };
    match tree {
        UseTree::Path(step) => imported(&step.tree, &leaf(&step.ident)),
        UseTree::Group(group) => {
            group.items.iter().flat_map(|item| imported(item, prefix)).collect()
        }
        UseTree::Name(name) => {
            let path = leaf(&name.ident);
            vec![Import { name: path.last().unwrap().clone(), path }]
        }
        UseTree::Rename(rename) => {
            vec![Import { name: rename.rename.to_string(), path: leaf(&rename.ident) }]
        }
        UseTree::Glob(_) => vec![Import { name: "*".into(), path: prefix.to_vec() }],
    }
}

/// Reads tokens and not a syntax tree, so that it sees into macros. It skips `quote!`, whose paths
/// are those of generated code.
pub fn named(tokens: TokenStream) -> Vec<Segments> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut paths = Vec::new();
    let mut rest = &tokens[..];

    while let [first, after @ ..] = rest {
        if let Some((statement, length)) = use_statement(rest) {
            paths.extend(imported(&statement.tree, &[]).into_iter().map(|import| import.path));
            rest = &rest[length..];
            continue;
        }
        rest = match (first, after) {
            (TokenTree::Ident(name), [bang, _, after @ ..]) if name == "quote" && is(bang, '!') => {
                after
            }
            (dot, [TokenTree::Ident(_), after @ ..]) if is(dot, '.') => after,
            (TokenTree::Ident(name), mut after) => {
                let mut path = vec![name.to_string()];
                while let Some((segment, tail)) = next_segment(after) {
                    path.push(segment);
                    after = tail;
                }
                paths.push(path);
                after
            }
            (TokenTree::Group(group), _) => {
                paths.extend(named(group.stream()));
                after
            }
            _ => after,
        };
    }
    paths
}

/// The `use` that these tokens start with, and how many of them it takes.
fn use_statement(tokens: &[TokenTree]) -> Option<(ItemUse, usize)> {
    if !matches!(tokens, [TokenTree::Ident(word), ..] if word == "use") {
        return None;
    }
    let length = tokens.iter().position(|token| is(token, ';'))? + 1;
    let statement = syn::parse2(tokens[..length].iter().cloned().collect()).ok()?;
    Some((statement, length))
}

fn next_segment(tokens: &[TokenTree]) -> Option<(String, &[TokenTree])> {
    match tokens {
        [a, b, TokenTree::Ident(name), rest @ ..] if is(a, ':') && is(b, ':') => {
            Some((name.to_string(), rest))
        }
        _ => None,
    }
}

fn is(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}
