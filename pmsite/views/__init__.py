"""What the templates call: the computed parts of each kind of page. `vocabulary` lists the names that they see."""
