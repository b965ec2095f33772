"""What follows from the threats: the plan, the outlook, risk, sensitivity and the verdict."""
