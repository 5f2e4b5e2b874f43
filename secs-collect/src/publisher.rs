//! Publishes the outbox in order, at QoS 1.
//!
//! rumqttc's `publish` returns once a record is queued, and it forgets what is unacknowledged if the
//! broker has lost the session. So each connection has a new client, which starts from the outbox's
//! oldest record, and only a PUBACK counts.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::time::Duration;

use rumqttc::{AsyncClient, Event, EventLoop, MqttOptions, Outgoing, Packet, QoS};

use crate::queue::Queue;
use crate::status::StatusLog;
use crate::{Broker, certificates};

/// The most records that await their acknowledgements.
const WINDOW: u16 = 256;

/// The first and the longest pause before connecting again.
const RETRY: (Duration, Duration) = (Duration::from_millis(100), Duration::from_secs(5));

/// The longest packet that MQTT has.
const MAX_PACKET: usize = (256 << 20) - 1;

pub struct Publisher {
    address: String,
    options: MqttOptions,
    log: StatusLog,
    /// Why the latest connection ended or failed, so that it is reported only once.
    failure: Option<String>,
    pause: Duration,
}

impl Publisher {
    pub fn new(broker: &Broker, log: StatusLog) -> Self {
        let mut options = broker.options();
        options.set_inflight(WINDOW).set_keep_alive(Duration::from_secs(15));
        options.set_max_packet_size(1 << 16, MAX_PACKET);
        Self { address: broker.to_string(), options, log, failure: None, pause: RETRY.0 }
    }

    pub async fn run(mut self, queue: Queue) {
        loop {
            let (client, mut events) = AsyncClient::new(self.options.clone(), 16);
            events.network_options.set_tcp_nodelay(true);
            events.network_options.set_connection_timeout(30);
            let first = OnceLock::new();
            let failure = tokio::select! {
                failure = self.listen(&mut events, &queue, &first) => failure,
                None = feed(&client, &queue, &first) => return,
            };
            if self.failure.replace(failure.clone()).is_none_or(|last| last != failure) {
                self.log.warning(format_args!(
                    "the broker at {}: {failure}; records wait in the outbox",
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
        // The packet ID of each open record, or `None` once it is acknowledged. A broker may
        // acknowledge in any order.
        let (mut open, mut delivered) = (VecDeque::new(), 0);
        loop {
            match events.poll().await {
                Ok(Event::Incoming(Packet::ConnAck(_))) => {
                    self.failure = None;
                    self.log.note(format_args!("connected to the broker at {}", self.address));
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

/// Gives the client each record of the outbox. It ends only when the writer has ended.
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
