"""The EMS branch: patients from triage to hospital, and what each hospital can take."""
