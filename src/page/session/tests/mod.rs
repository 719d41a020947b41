mod finishing;
mod input;
mod navigation;
mod sampling;
mod simulation;
mod timing;
mod workers;
