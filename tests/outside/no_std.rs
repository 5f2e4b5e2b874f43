//! Generated code in a `no_std` crate. If anything linked `std`, this handler would be a duplicate.

#![no_std]

pub mod etcher {
    include!(concat!(env!("OUT_DIR"), "/etcher.rs"));
}

pub mod oven {
    include!(concat!(env!("OUT_DIR"), "/oven.rs"));
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
