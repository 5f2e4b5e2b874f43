//! Publishes the outbox in order, at QoS 1.
//!
//! rumqttc's `publish` returns once a record is queued, and it forgets what is unacknowledged if the
//! broker has lost the session. So each connection has a new client, which starts from the outbox's
//! oldest record, and only a PUBACK counts.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::time::Duration;

use rumqttc::{AsyncClient, Event, EventLoop, MqttOptions, Outgoing, Packet, QoS};

use super::certificates;
use super::queue::Queue;
use crate::terminal;

/// The most records that await their acknowledgements.
const WINDOW: u16 = 256;

/// The first and the longest pause before connecting again.
const RETRY: (Duration, Duration) = (Duration::from_millis(100), Duration::from_secs(5));

/// The longest packet that MQTT has.
const MAX_PACKET: usize = (256 << 20) - 1;

pub struct Broker {
    address: String,
    options: MqttOptions,
    /// Why the latest connection ended or failed, so that the same is not said twice.
    trouble: Option<String>,
    pause: Duration,
}

impl Broker {
    pub fn new(address: String, mut options: MqttOptions) -> Self {
        options.set_inflight(WINDOW).set_keep_alive(Duration::from_secs(15));
        options.set_max_packet_size(1 << 16, MAX_PACKET);
        Self { address, options, trouble: None, pause: RETRY.0 }
    }

    pub async fn run(mut self, queue: Queue) {
        loop {
            let (client, mut events) = AsyncClient::new(self.options.clone(), 16);
            events.network_options.set_tcp_nodelay(true);
            events.network_options.set_connection_timeout(30);
            let first = OnceLock::new();
            let trouble = tokio::select! {
                trouble = self.listen(&mut events, &queue, &first) => trouble,
                None = feed(&client, &queue, &first) => return,
            };
            if self.trouble.replace(trouble.clone()).is_none_or(|last| last != trouble) {
                terminal::warning(format_args!(
                    "the broker at {}: {trouble}; records wait in the outbox",
                    self.address
                ));
            }
            tokio::time::sleep(self.pause).await;
            self.pause = (2 * self.pause).min(RETRY.1);
        }
    }

    /// Runs a connection, whose records are numbered from `first`, and says why it ended.
    async fn listen(
        &mut self,
        events: &mut EventLoop,
        queue: &Queue,
        first: &OnceLock<u64>,
    ) -> String {
        // Each open record's packet ID, or `None` once it is acknowledged, as a broker may do in any order.
        let (mut open, mut delivered) = (VecDeque::new(), 0);
        loop {
            match events.poll().await {
                Ok(Event::Incoming(Packet::ConnAck(_))) => {
                    self.trouble = None;
                    terminal::note(format_args!("connected to the broker at {}", self.address));
                }
                Ok(Event::Outgoing(Outgoing::Publish(id))) => open.push_back(Some(id)),
                Ok(Event::Incoming(Packet::PubAck(ack))) => {
                    open.iter_mut().find(|id| **id == Some(ack.pkid)).map(Option::take);
                    while open.pop_front_if(|id| id.is_none()).is_some() {
                        delivered += 1;
                    }
                    self.pause = RETRY.0;
                    first.get().inspect(|first| queue.delivered(*first + delivered));
                }
                Ok(_) => {}
                Err(error) => return certificates::explain(&error),
            }
        }
    }
}

/// It ends only with the outbox.
async fn feed(client: &AsyncClient, queue: &Queue, first: &OnceLock<u64>) -> Option<()> {
    let mut next = 0;
    loop {
        for record in queue.read(next).await? {
            first.get_or_init(|| record.number);
            next = record.number + 1;
            client.publish(record.topic, QoS::AtLeastOnce, false, record.payload).await.ok()?;
        }
    }
}
