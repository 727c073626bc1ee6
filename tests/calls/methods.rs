//! The calls that a transcript can name, each with the Rust that makes it.

use super::api::{Api, Declared, Function, Typed, between};

/// One call. Its code finds the driver in `driver`, and the words of the transcript in `arguments`.
pub struct Method {
    pub name: String,
    /// `driver`, `register` or `charger`.
    pub family: &'static str,
    /// Those that are words in a transcript.
    pub parameters: Vec<Typed>,
    /// Statements that leave the outcome in `result`.
    pub code: String,
}

/// Lists the methods of the blocking or the async driver.
pub struct Flavor<'a> {
    pub api: &'a Api,
    pub is_async: bool,
}

impl Flavor<'_> {
    /// `bus` is as in a transcript's `driver` line.
    pub fn methods(&self, bus: &str) -> Vec<Method> {
        let mut methods = Vec::new();
        for function in &self.api.methods {
            if function.receiver == "&self" && bus == "spi" {
                methods.push(frame_status(function));
            } else if function.receiver != "&mutself" {
                continue;
            } else if let Some(own) = self.handle_of(function) {
                let on_bus = own.iter().filter(|own| own.receiver == "&mutself");
                methods.extend(on_bus.map(|own| self.stream(function, own)));
            } else if function.result.contains("Register<") {
                methods.extend(self.register(function));
            } else if function.result.contains("Fifo<") {
                methods.extend(self.fifo(function));
            } else if function.parameters.iter().any(|parameter| parameter.of.contains("FnOnce")) {
                methods.push(self.awake(function));
            } else {
                let name = &function.name;
                methods.push(self.plain(function, name.clone(), &format!("driver.{name}(")));
            }
        }
        methods.extend(self.charger());
        methods
    }

    fn finished(&self, call: &str) -> String {
        if self.is_async { format!("finish(pin!({call}))?") } else { call.to_owned() }
    }

    /// `start` is the call up to the function's own arguments.
    fn plain(&self, function: &Function, name: String, start: &str) -> Method {
        let call = format!("{start}{})", arguments(&function.parameters));
        let mut code = format!("let result = {};", self.finished(&call));

        let lists = ["Iterator<", "regsmith::Events<", "Self::Events"];
        if lists.iter().any(|list| function.result.contains(list)) {
            code += "let result = result.map(Vec::from_iter);";
        }

        let mut parameters = function.parameters.clone();
        parameters.retain(|parameter| !is_delay(parameter) && !is_pin(parameter));
        Method { name, family: "driver", parameters, code }
    }

    /// A method of the handle that `function` gives. `call` finds that in `handle`.
    fn on_handle(
        &self,
        function: &Function,
        verb: &str,
        more: impl IntoIterator<Item = Typed>,
        call: &str,
    ) -> Method {
        let mut handle = format!("driver.{}({})", function.name, arguments(&function.parameters));
        if !function.parameters.is_empty() {
            handle = format!(
                "match {handle} {{ Ok(handle) => handle, Err(error) => return Some(error.show()) }}"
            );
        }
        Method {
            name: format!("{}.{verb}", function.name),
            family: "register",
            parameters: function.parameters.iter().cloned().chain(more).collect(),
            code: format!("let mut handle = {handle}; {call}"),
        }
    }

    fn register(&self, function: &Function) -> Vec<Method> {
        let of = between(&function.result, "Register<'_,B,F,", ">");
        let Some(&Declared::Layout { readable, writable, .. }) = self.api.declared(of) else {
            panic!(
                "`{}` gives a handle of `{of}`, which is not known as a register",
                function.name
            );
        };
        let method = |verb: &str, value: Option<Typed>, argument: &str| {
            let call = self.finished(&format!("handle.{verb}({argument})"));
            self.on_handle(function, verb, value, &format!("let result = {call};"))
        };

        let mut methods = Vec::new();
        if readable {
            methods.push(method("read", None, ""));
        }
        if writable {
            methods.push(method("write", Some(typed("value", of)), "arguments.take()?"));
        }
        if readable && writable {
            methods.push(method("modify", Some(typed("value", of)), "replace(arguments.take()?)"));
        }
        methods
    }

    fn fifo(&self, function: &Function) -> Vec<Method> {
        let (readable, writable) =
            between(&function.result, "Fifo<'_,B,F,", ">").split_once(',').unwrap();

        let mut methods = Vec::new();
        if readable == "true" {
            let code = format!(
                "let mut bytes = vec![0; arguments.take()?];
                let result = {};
                let result = result.map(|()| Bytes(bytes));",
                self.finished("handle.read(&mut bytes)")
            );
            methods.push(self.on_handle(function, "read", Some(typed("len", "usize")), &code));
        }
        if writable == "true" {
            let call = self.finished("handle.write(&arguments.take::<Bytes>()?.0)");
            let code = format!("let result = {call};");
            methods.push(self.on_handle(function, "write", Some(typed("data", "&[u8]")), &code));
        }
        methods
    }

    /// The functions of the handle that `function` gives, if that is a generated type.
    fn handle_of(&self, function: &Function) -> Option<&Vec<Function>> {
        let result = function.result.trim_start_matches("->").trim_start_matches("Result<");
        self.api.handles.get(
            result.strip_suffix("<'_,B,F>").or(result.strip_suffix("<'_,B,F>,Error<F::Error>>"))?,
        )
    }

    /// A method of such a handle. A length stands for the room that it fills.
    fn stream(&self, function: &Function, own: &Function) -> Method {
        let (mut code, mut given, mut words) = (String::new(), Vec::new(), Vec::new());
        let mut shown = "";
        for (at, parameter) in own.parameters.iter().enumerate() {
            if is_delay(parameter) {
                given.push(arguments(std::slice::from_ref(parameter)));
            } else if ["&mut[u8]", "&mutT"].contains(&&*parameter.of) {
                code += "let mut room = vec![Default::default(); arguments.take()?];";
                given.push("&mut room[..]".to_owned());
                words.push(typed("len", if own.name == "read" { "usize" } else { "u8" }));
                shown = match &*own.name {
                    "read" => ".map(|()| Bytes(room))",
                    "read_available" => ".map(|count| Bytes(room[..count].to_vec()))",
                    _ => ".map(|count| room[..count].to_vec())",
                };
            } else {
                code += &format!("let given{at} = {};", arguments(std::slice::from_ref(parameter)));
                given.push(format!("given{at}"));
                words.push(parameter.clone());
            }
        }

        let call = self.finished(&format!("handle.{}({})", own.name, given.join(", ")));
        code += &format!("let result = {call};");
        if !shown.is_empty() {
            code += &format!("let result = result{shown};");
        }
        Method { family: "driver", ..self.on_handle(function, &own.name, words, &code) }
    }

    /// Its work is the driver's first method that takes nothing and gives a `bool`.
    fn awake(&self, function: &Function) -> Method {
        let is_simple = |method: &&Function| {
            method.receiver == "&mutself"
                && method.parameters.is_empty()
                && method.result.contains("bool")
        };
        let inner = &self.api.methods.iter().find(is_simple).unwrap().name;
        let work = match self.is_async {
            true => format!("async |driver, _| driver.{inner}().await"),
            false => format!("|driver, _| driver.{inner}()"),
        };

        let name = &function.name;
        let call = format!("driver.{name}(&mut wire.pin(\"wake\"), &mut wire.clone(), {work})");
        Method {
            name: format!("{name}.{inner}"),
            family: "driver",
            parameters: Vec::new(),
            code: format!("let wire = &arguments.wire; let result = {};", self.finished(&call)),
        }
    }

    /// A charger's traits, and a `CellGuard` around it.
    fn charger(&self) -> Vec<Method> {
        if self.api.charger.is_empty() {
            return Vec::new();
        }
        let (charger, batteries) = match self.is_async {
            true => ("regsmith::AsyncBatteryCharger", "regsmith::embedded_batteries_async"),
            false => ("regsmith::BatteryCharger", "regsmith::embedded_batteries"),
        };

        let mut methods = Vec::new();
        for function in self.api.charger.iter().filter(|function| function.receiver == "&mutself") {
            let name = &function.name;
            methods.push(self.plain(
                function,
                format!("charger.{name}"),
                &format!("{charger}::{name}(driver, "),
            ));

            let guard =
                "&mut regsmith::CellGuard::new(driver, arguments.take()?, arguments.take()?)";
            let mut guarded = self.plain(
                function,
                format!("guard.{name}"),
                &format!("{charger}::{name}({guard}, "),
            );
            let cell = [typed("charge_voltage", "Voltage"), typed("charge_current", "Current")];
            guarded.parameters.splice(..0, cell);
            methods.push(guarded);
        }

        for name in ["charging_current", "charging_voltage"] {
            let call = format!("{batteries}::charger::Charger::{name}(driver, arguments.take()?)");
            methods.push(Method {
                name: format!("batteries.{name}"),
                family: "charger",
                // No setting can have this name, so the recorder takes no setting's values for it.
                parameters: vec![typed("mV or mA", "u16")],
                code: format!("let result = {};", self.finished(&call)),
            });
        }
        methods.into_iter().map(|method| Method { family: "charger", ..method }).collect()
    }
}

/// The one method that only looks at the driver.
fn frame_status(function: &Function) -> Method {
    let name = function.name.clone();
    let code = format!("let result = driver.{name}();");
    Method { name, family: "driver", parameters: Vec::new(), code }
}

fn arguments(parameters: &[Typed]) -> String {
    let argument = |parameter: &Typed| match parameter.of.as_str() {
        "&Config" => "&config(arguments)?".to_owned(),
        "&[u8]" => "&arguments.take::<Bytes>()?.0".to_owned(),
        _ if is_delay(parameter) => "&mut arguments.wire.clone()".to_owned(),
        _ if is_pin(parameter) => {
            let (pin, _) = parameter.name.rsplit_once("_pin").unwrap();
            format!("&mut arguments.wire.pin({pin:?})")
        }
        _ => "arguments.take()?".to_owned(),
    };
    parameters.iter().map(argument).collect::<Vec<_>>().join(", ")
}

fn is_pin(parameter: &Typed) -> bool {
    ["::InputPin", "::OutputPin"].iter().any(|end| parameter.of.ends_with(end))
}

fn is_delay(parameter: &Typed) -> bool {
    parameter.of.ends_with("DelayNs")
}

fn typed(name: &str, of: &str) -> Typed {
    Typed { name: name.to_owned(), of: of.to_owned() }
}
