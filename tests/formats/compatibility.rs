//! The files in fixtures/version1 are frozen: every later release must read them as it does today.

use blockflow::internals::formats::link::decode;
use blockflow::internals::schedule::Timeline;

use crate::{fixture, read};

#[test]
fn version_1_files_and_links_open() {
    // From the rules: Red leaves Fill at 15.5; Snow is 15 late; the robot delivers at 7 and 16.
    // In the plant, Rye ends at 12 and counts twice, and Spelt at 27.5.
    for (name, value) in [("pairs", 15_500), ("families", 15_000), ("robot", 16_000), ("plant", 51_500)] {
        let plan = read(fixture(&format!("version1/{name}.json")));
        assert_eq!(Timeline::of(&plan).value, value);
        for extension in ["link", "csv", "xlsx"] {
            assert_eq!(read(fixture(&format!("version1/{name}.{extension}"))), plan, "{name}.{extension}");
        }
    }
}

#[test]
fn a_version_1_link_to_a_built_in_opens() {
    let plan = decode("#v1&name=paint&order=3.1.2.4.5.6.7&frozen=1&check=22dc0cef").unwrap().plan;
    assert_eq!((plan.instance.name.as_deref(), plan.prefix()), (Some("Paint line"), &[2][..]));
}
