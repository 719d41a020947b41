mod batches;
mod reading;
mod support;
