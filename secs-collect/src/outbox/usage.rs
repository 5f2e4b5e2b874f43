//! How much of the outbox each tool uses, and so which tools must pause.

use std::collections::HashMap;

use super::topic;

/// A tool that has more than its share pauses when the outbox is three quarters full, so the last
/// quarter is left for the other tools. A pause lasts until the usage is below three quarters of
/// the limit that caused it.
pub struct Usage {
    limit: u64,
    /// The limit, divided among the tools.
    share: u64,
    /// By the tool's level of the topic.
    tools: HashMap<String, ToolUsage>,
    total: u64,
    is_full: bool,
    is_any_over_share: bool,
}

#[derive(Default)]
struct ToolUsage {
    bytes: u64,
    is_over_share: bool,
}

impl Usage {
    pub fn new(limit: u64, tools: usize) -> Self {
        let share = limit / tools.max(1) as u64;
        let tools = HashMap::new();
        Self { limit, share, tools, total: 0, is_full: false, is_any_over_share: false }
    }

    pub fn total(&self) -> u64 {
        self.total
    }

    pub fn is_full(&self) -> bool {
        self.is_full
    }

    pub fn is_any_over_share(&self) -> bool {
        self.is_any_over_share
    }

    pub fn is_over_share(&self, tool: &str) -> bool {
        self.tools.get(&topic::level(tool)).is_some_and(|tool| tool.is_over_share)
    }

    pub fn clear(&mut self) {
        self.total = 0;
        self.tools.values_mut().for_each(|tool| tool.bytes = 0);
    }

    pub fn add(&mut self, (topic, payload): (&str, &[u8])) {
        let (level, size) = (topic::tool_level(topic), (topic.len() + payload.len()) as u64);
        self.total += size;
        if let Some(tool) = self.tools.get_mut(level) {
            tool.bytes += size;
        } else {
            self.tools.insert(level.into(), ToolUsage { bytes: size, is_over_share: false });
        }
    }

    pub fn remove(&mut self, (topic, payload): (&str, &[u8])) {
        let size = (topic.len() + payload.len()) as u64;
        self.total -= size;
        if let Some(tool) = self.tools.get_mut(topic::tool_level(topic)) {
            tool.bytes -= size;
        }
    }

    /// Decides which tools pause. Call it after the counted records are on the disk.
    pub fn review(&mut self) {
        let crowded = three_quarters(self.limit);
        if !self.is_full && !self.is_any_over_share && self.total < crowded {
            return;
        }
        let mut counted = 0;
        for tool in self.tools.values_mut() {
            tool.is_over_share = has_reached(self.total, crowded, tool.is_over_share)
                && has_reached(tool.bytes, self.share, tool.is_over_share);
            // Records that were in transit when a tool was paused must not pause the other tools.
            counted += tool.bytes.min(crowded.max(self.share));
        }
        self.is_any_over_share = self.tools.values().any(|tool| tool.is_over_share);
        self.is_full = has_reached(counted, self.limit, self.is_full);
    }
}

/// Whether a limit is reached. Once reached, it stays so until a quarter of it is free.
fn has_reached(bytes: u64, limit: u64, had_reached: bool) -> bool {
    bytes >= if had_reached { three_quarters(limit) } else { limit }
}

pub fn three_quarters(bytes: u64) -> u64 {
    bytes / 4 * 3
}
