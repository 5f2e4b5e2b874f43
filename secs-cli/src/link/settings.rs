//! A flag for each setting of a [`LinkConfig`].

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command};
use secs_runtime::link::{LinkConfig, LinkSetting};

const ALWAYS_REPLY: &str = "always_reply";

/// The settings that the flags give. It has no address.
#[derive(Clone, Default)]
pub struct Settings(pub LinkConfig);

impl clap::Args for Settings {
    fn augment_args(command: Command) -> Command {
        let always_reply = Arg::new(ALWAYS_REPLY)
            .long("always-reply")
            .action(ArgAction::SetTrue)
            .help("Answer a primary that has a reply even if it came without the W-bit");
        let names = LinkConfig::SETTINGS.iter().map(|setting| setting.name);
        command
            .args(LinkConfig::SETTINGS.iter().map(flag))
            .arg(always_reply)
            .group(ArgGroup::new("Settings").multiple(true).args(names).arg(ALWAYS_REPLY))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Settings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut settings = Self::default();
        settings.update_from_arg_matches(matches)?;
        Ok(settings)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.always_reply |= matches.get_flag(ALWAYS_REPLY);
        for setting in LinkConfig::SETTINGS {
            if let Some(text) = matches.get_one::<String>(setting.name) {
                (setting.set)(&mut self.0, text)
                    .map_err(|error| clap::Error::raw(ErrorKind::ValueValidation, error))?;
            }
        }
        Ok(())
    }
}

/// The flag checks its value as it is parsed, so that clap's error names the flag.
fn flag(setting: &'static LinkSetting) -> Arg {
    let words = (setting.words)();
    let parser = if words.is_empty() {
        ValueParser::new(|text: &str| {
            (setting.set)(&mut LinkConfig::default(), text).map(|()| text.to_owned())
        })
    } else {
        PossibleValuesParser::new(words).into()
    };
    Arg::new(setting.name)
        .long(setting.name.replace('_', "-"))
        .help(setting.help)
        .value_name(setting.value_name)
        .value_parser(parser)
        .allow_negative_numbers(true)
}
