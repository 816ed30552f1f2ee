"""Steentoets itself: profile → loads → revetment → top_layer → mechanisms → scores."""
