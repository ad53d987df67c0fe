//! Makes `include/axflux.h` with cbindgen, and fails when the committed one differs.
//!
//! Each part stands under the include guard of the standard's header that it replaces, and
//! declares all that this declares. So either can be included first.

use axflux::Port;
use axflux::spec::{Type, Variable, keys};
use cbindgen::{Builder, Config, DocumentationStyle, ExportConfig, Language, SortKey, Style};

use crate::common::{assert_current, repository};

fn declarations(files: &[&str], types: &[&str]) -> String {
    let include = types.iter().map(|name| format!("fmi2{name}")).collect();
    let config = Config {
        language: Language::C,
        style: Style::Type,
        documentation_style: DocumentationStyle::C99,
        sort_by: SortKey::None,
        no_includes: true,
        usize_is_size_t: true,
        export: ExportConfig { include, ..Default::default() },
        ..Default::default()
    };
    let sources = files.iter().map(|file| repository(&format!("src/fmi2/{file}.rs")));
    let mut text = Vec::new();
    let builder = sources.fold(Builder::new().with_config(config), Builder::with_src);
    builder.generate().unwrap().write(&mut text);
    // C++ before C++11 takes no comma at the end of an enum.
    String::from_utf8(text).unwrap().replace("\r\n", "\n").replace(",\n}", "\n}").trim().to_owned()
}

/// The type of each function, which importers use with `dlsym`.
fn function_types(prototypes: &str) -> String {
    let code: String = prototypes.lines().filter(|line| !line.starts_with("//")).collect();
    let typedef = |prototype: &str| {
        let words: Vec<_> = prototype.split_whitespace().collect();
        format!("typedef {};\n", words.join(" ").replacen('(', "TYPE(", 1))
    };
    code.split_terminator(';').map(typedef).collect()
}

fn value_references() -> String {
    let constant = |variable: &Variable| {
        let Variable { name, reference, value_type, unit, description, .. } = variable;
        let kind = match (value_type, unit.symbol()) {
            (Type::Real, "1") => "Real".to_owned(),
            (Type::Real, unit) => format!("Real, {unit}"),
            _ => format!("{value_type:?}"),
        };
        let name = name.replace('.', "_").to_uppercase();
        format!("// {description} ({kind})\n#define AXFLUX_VR_{name} {reference}u\n")
    };
    let parameters = keys::all().filter(|key| matches!(key.value_type, Type::Real | Type::Integer));
    let parameters = parameters.filter(|key| !keys::site::describes_site(key));
    Port::ALL.iter().map(|port| port.variable()).chain(parameters).map(constant).collect()
}

#[test]
fn the_header_is_current() {
    let platform = [
        "Component",
        "ComponentEnvironment",
        "FMUstate",
        "ValueReference",
        "Real",
        "Integer",
        "Boolean",
        "Char",
        "String",
        "Byte",
    ];
    let types = ["Status", "Type", "StatusKind", "CallbackFunctions", "EventInfo"];
    let standard = [
        "exports/common",
        "exports/variables",
        "exports/state",
        "exports/model_exchange",
        "exports/co_simulation",
    ];
    let functions = declarations(&standard, &[]);
    let header = format!(
        include_str!("axflux.h.in"),
        version = env!("CARGO_PKG_VERSION"),
        platform = declarations(&["platform"], &platform),
        types = declarations(&["types"], &types),
        function_types = function_types(&functions),
        functions = functions,
        extensions = declarations(&["exports/extensions"], &[]),
        references = value_references(),
    );
    assert_current("include/axflux.h", &header);
}
