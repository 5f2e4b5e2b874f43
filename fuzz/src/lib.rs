//! What several fuzz targets share.

pub mod endpoint;
pub mod memory;
pub mod pieces;
pub mod traffic;
