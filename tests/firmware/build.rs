//! Writes a use of every method of every part, so that a new part or setting is covered unasked.

use std::path::Path;
use std::{env, fs};

use syn::{FnArg, ImplItem, Item, ItemImpl, ReturnType, Signature, Type, Visibility};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    regsmith_codegen::build_embedded("devices", |_| true)?;
    regsmith_codegen::build("../chips/buck.yaml")?;
    println!("cargo::rustc-link-arg-bin=logged=-Tdefmt.x");
    let out_dir = env::var("OUT_DIR")?;
    let built_in = fs::read_to_string(Path::new(&out_dir).join("devices.rs"))?;
    let made_up = made_up()?;
    fs::write(Path::new(&out_dir).join("made_up.rs"), &made_up)?;
    let files = [("regsmith_devices", built_in), ("firmware::made_up", made_up)];
    let mut modules = Vec::new();
    for (home, text) in files {
        modules.extend(syn::parse_file(&text)?.items.into_iter().map(|item| (home, item)));
    }
    let mut blocking = String::new();
    let mut asynch = String::new();
    for (home, item) in &modules {
        let Item::Mod(module) = item else { continue };
        let items = module.content.as_ref().map_or(&[][..], |(_, items)| items);
        for item in items {
            let Item::Impl(block @ ItemImpl { trait_: None, .. }) = item else { continue };
            let Some(name) = type_name(&block.self_ty) else { continue };
            let is_async = name.ends_with("Async");
            let path = format!("{home}::{}", module.ident);
            let owner = format!("{path}::{name}{}", type_arguments(block, &path, items));
            let uses = if is_async { &mut asynch } else { &mut blocking };
            for method in &block.items {
                if let ImplItem::Fn(method) = method
                    && matches!(method.vis, Visibility::Public(_))
                {
                    let calls = calls(&method.sig, items);
                    uses.extend(calls.iter().map(|call| link(&owner, &method.sig, call, is_async)));
                }
            }
        }
    }
    for (name, uses) in [("blocking.rs", blocking), ("asynch.rs", asynch)] {
        for call in [
            "set_charge_voltage(",
            "apply(",
            "ichg_ctrl().modify(",
            "measure(",
            "device_name(",
            "erase(",
            "read_records",
            "tx_pld().write(",
        ] {
            assert!(uses.contains(call), "{name} misses {call})");
        }
        fs::write(Path::new(&out_dir).join(name), format!("{{\n{uses}}}\n"))?;
    }
    Ok(())
}

/// The drivers of chips with blocks, copies, floats and other things that no built-in part has.
fn made_up() -> Result<String, regsmith_codegen::Error> {
    let expand = |name| {
        let path = format!("../chips/{name}.yaml");
        println!("cargo::rerun-if-changed={path}");
        regsmith_codegen::expand(Path::new(&path)).code
    };
    ["battery", "codec", "encoder", "lamps", "ledger", "motion", "sequencer", "sniffer", "stepper"]
        .into_iter()
        .map(expand)
        .collect()
}

fn type_name(of: &Type) -> Option<String> {
    if let Type::Path(path) = of {
        Some(path.path.segments.last()?.ident.to_string())
    } else {
        None
    }
}

/// A driver is generic over its bus and its framing, or over its pins. So is a handle.
fn type_arguments(block: &ItemImpl, path: &str, module: &[Item]) -> String {
    let mut stand_ins = Vec::new();
    for parameter in block.generics.type_params() {
        if parameter.ident != "F" {
            stand_ins.push("Opaque".to_owned());
        } else if is_stream(&block.self_ty) {
            stand_ins.extend(default_framing(module).map(|name| format!("{path}::{name}")));
        }
    }
    format!("<{}>", stand_ins.join(", "))
}

fn default_framing(module: &[Item]) -> Option<String> {
    for item in module {
        let Item::Struct(driver) = item else { continue };
        for parameter in driver.generics.type_params() {
            if let Some((_, framing)) = &parameter.default {
                return type_name(framing);
            }
        }
    }
    None
}

/// The method calls that use one method. Each `value<N>` is an argument known only at run time.
fn calls(signature: &Signature, module: &[Item]) -> Vec<String> {
    let name = signature.ident.to_string();
    // `build` is for constants, where its panic is the compile error; the others only move values.
    if signature.receiver().is_none()
        || ["build", "release", "bus_mut", "board", "frame_status", "i2c_address", "size"]
            .contains(&&*name)
        || name.starts_with("with_")
    {
        return Vec::new();
    }
    let work = ["|_, _| Ok(())", "async |_, _| Ok(())"];
    let is_async = signature.asyncness.is_some();
    let argument = |(at, input): (usize, &FnArg)| match input {
        FnArg::Receiver(_) => None,
        FnArg::Typed(input) => Some(match &*input.ty {
            Type::ImplTrait(_) => work[usize::from(is_async)].to_owned(),
            Type::Reference(reference) if is_hardware(&reference.elem) => "&mut Opaque".to_owned(),
            _ => format!("value{at}"),
        }),
    };
    let arguments: Vec<_> = signature.inputs.iter().enumerate().filter_map(argument).collect();
    let arguments = arguments.join(", ");
    if name == "read_records" {
        return vec![
            format!("{name}::<[_]>({arguments})"),
            format!("{name}::<[_; 4]>({arguments})"),
        ];
    }

    let call = format!("{name}({arguments})");
    let ReturnType::Type(_, returned) = &signature.output else { return vec![call] };
    let register = |of| [arguments_of(of, "Register"), arguments_of(of, "AsyncRegister")].concat();
    let (call, returned) = match arguments_of(returned, "Result").first() {
        Some(handle) if !register(handle).is_empty() || is_stream(handle) => {
            (format!("{call}.unwrap_or_else(|_| firmware::halt())"), *handle)
        }
        _ => (call, &**returned),
    };
    if is_stream(returned) {
        return stream_calls(returned).iter().map(|handle| format!("{call}.{handle}")).collect();
    }
    match register(returned).last().and_then(|value| type_name(value)) {
        Some(value) => {
            handle_calls(&value, module).iter().map(|handle| format!("{call}.{handle}")).collect()
        }
        None => vec![call],
    }
}

/// Whether a parameter that refers to this is a pin or a delay.
fn is_hardware(of: &Type) -> bool {
    matches!(of, Type::ImplTrait(_)) || type_name(of).is_some_and(|name| name == "D")
}

/// Whether it is the handle of a memory or a FIFO.
fn is_stream(of: &Type) -> bool {
    let name = type_name(of).unwrap_or_default();
    let name = name.trim_end_matches("Async");
    name.ends_with("Memory") || name.ends_with("Fifo")
}

/// The runtime's handle says in two constants whether it reads and writes. The methods of a generated
/// handle are linked by themselves.
fn stream_calls(of: &Type) -> Vec<&'static str> {
    let Type::Path(path) = of else { return Vec::new() };
    let Some(syn::PathArguments::AngleBracketed(list)) =
        path.path.segments.last().map(|last| &last.arguments)
    else {
        return Vec::new();
    };

    let mut calls = Vec::new();
    let mut directions = ["read(value0)", "write(value0)"].into_iter();
    for argument in &list.args {
        if let syn::GenericArgument::Const(syn::Expr::Lit(constant)) = argument
            && let syn::Lit::Bool(is_allowed) = &constant.lit
            && let Some(call) = directions.next()
            && is_allowed.value
        {
            calls.push(call);
        }
    }
    calls
}

/// The type arguments of `of`, if it is called `name`.
fn arguments_of<'a>(of: &'a Type, name: &str) -> Vec<&'a Type> {
    let Type::Path(path) = of else { return Vec::new() };
    let last = path.path.segments.last().filter(|last| last.ident == name);
    let Some(syn::PathArguments::AngleBracketed(arguments)) = last.map(|last| &last.arguments)
    else {
        return Vec::new();
    };
    let as_type = |argument: &'a syn::GenericArgument| match argument {
        syn::GenericArgument::Type(own) => Some(own),
        _ => None,
    };
    arguments.args.iter().filter_map(as_type).collect()
}

fn handle_calls(value: &str, module: &[Item]) -> &'static [&'static str] {
    let alias = module.iter().find_map(|item| match item {
        Item::Type(alias) if alias.ident == value => type_name(&alias.ty),
        _ => None,
    });
    let value = alias.as_deref().unwrap_or(value);
    let declarations = module.iter().filter_map(|item| {
        if let Item::Macro(call) = item { Some(call.mac.tokens.to_string()) } else { None }
    });
    let declaration: String =
        declarations.filter(|text| text.starts_with(&format!("name = {value} ,"))).collect();
    match (declaration.contains("Readable"), declaration.contains("Writable")) {
        (true, true) => &["read()", "write(value0)", "modify(|register| *register = value0)"],
        (false, true) => &["write(value0)"],
        (_, false) => &["read()"],
    }
}

/// A statement that keeps `call` in the image, as a function whose arguments nothing constrains.
fn link(owner: &str, signature: &Signature, call: &str, is_async: bool) -> String {
    let names = (0..signature.inputs.len()).map(|at| format!("value{at}"));
    let values: String = names.filter(|name| call.contains(name)).map(|name| name + ",").collect();
    let call = if is_async { format!("block_on(owner.{call})") } else { format!("owner.{call}") };
    format!("    link(|owner: &mut {owner}, ({values})| {call});\n")
}
