/** Why a server without JetStream is met so often, and what to do. It stands apart, since `serve` loads no client. */
export const PACKAGED_SERVER =
  '"apt install nats-server" starts such a one: stop it with "sudo systemctl disable --now nats-server"';
