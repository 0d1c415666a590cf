about: Buses, frames and signals as JSON; for what is worked out from them, see the group fields
