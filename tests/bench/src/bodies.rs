//! The seven bodies.

use secs_runtime::Item;

macro_rules! list {
    ($($item:expr),* $(,)?) => { Item::List(vec![$(Item::from($item)),*]) };
}

/// S2F42: a code and an empty list.
pub fn ack() -> Item {
    list![Item::binary([0]), list![]]
}

/// S2F41: the command in the C-5200 recording.
pub fn command() -> Item {
    let parameters = list![
        list!["PTN", "LLA"],
        list!["PPID", "S4SPE-CLOCK     "],
        list!["MID ", "2?????          "],
    ];
    list!["SELECT", parameters]
}

/// S2F33: 20 reports of 25 IDs.
pub fn reports() -> Item {
    let report = |index: u32| list![100 + index, Item::list(index * 25..(index + 1) * 25)];
    list![1_u32, Item::list((0..20).map(report))]
}

/// S2F30: 200 constants of six fields.
pub fn namelist() -> Item {
    Item::list((0..200_u16).map(|id| {
        list![u32::from(id), format!("ChamberConstant{id:04}"), 0_u16, 1000_u16, id, "sec"]
    }))
}

/// S6F11: 10 reports of 20 values in six formats.
pub fn event() -> Item {
    let value = |index: u32| match index % 6 {
        0 => Item::from(index * 1009),
        1 => Item::from(index as f32 / 4.0),
        2 => Item::from(format!("VALUE-{index:05}")),
        3 => Item::from(-(index as i16)),
        4 => Item::from(f64::from(index) / 8.0),
        _ => Item::from(index % 2 == 1),
    };
    let report =
        |index: u32| list![100 + index, Item::list((index * 20..(index + 1) * 20).map(value))];
    list![7_u32, 4001_u32, Item::list((0..10).map(report))]
}

/// S6F1: an array of 10,000 floats.
pub fn trace() -> Item {
    let samples: Vec<f32> = (0..10_000_u16).map(|index| f32::from(index) / 16.0).collect();
    list![1_u32, 42_u32, "2024123112000000", list![samples]]
}

/// S7F3: a recipe of 1 MiB.
pub fn recipe() -> Item {
    let bytes: Vec<u8> = (0..1_u32 << 20).map(|index| (index * 31 % 251) as u8).collect();
    list!["RECIPE001", Item::binary(bytes)]
}
