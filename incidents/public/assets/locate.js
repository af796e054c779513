// Adds "Use my location" to a form that works without it. Browsers allow that only over HTTPS.
const button = document.getElementById("locate");
const report = document.getElementById("located");

function check({ coords }) {
  const address = new URL(button.form.action);
  const query = new URLSearchParams(new FormData(button.form));
  query.set("place", `${coords.latitude.toFixed(5)}, ${coords.longitude.toFixed(5)}`);
  query.set("accuracy", Math.round(coords.accuracy));
  address.search = query;
  report.textContent = "";
  location.assign(address);
}

function fail() {
  report.textContent = button.dataset.failed;
}

if (navigator.geolocation && window.isSecureContext) {
  button.hidden = false;
  button.addEventListener("click", () => {
    report.textContent = button.dataset.waiting;
    const options = { enableHighAccuracy: true, timeout: 20000, maximumAge: 30000 };
    navigator.geolocation.getCurrentPosition(check, fail, options);
  });
}
