"""Bodies, holes, poses, cameras and cutting planes, as plain values. No CAD kernel."""
