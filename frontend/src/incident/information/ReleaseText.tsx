import "./information.css";
import { MapPin, Smartphone } from "lucide-react";
import type { Schemas } from "../../api/types";
import { dotted } from "../../api/words";
import { useMapSetup } from "../../map/setup";
import { CHANGES, isFinal, languageName, type Wording } from "./words";

/** Every word of it that the public would be shown. */
export function ReleaseText({ wording }: { wording: Wording }) {
  const { alert, places, translations, issuer, contact } = wording;
  const symbols = useMapSetup()?.symbols;
  return (
    <div className="release-text stack close">
      <Texts texts={wording} wording={wording} />
      {!isFinal(wording) && places.length > 0 && (
        <ul>
          {places.map(({ id, category, name, detail }) => (
            <li key={id} className="row">
              <MapPin />
              <span className="prose">
                <strong>{name}</strong>{" "}
                <span className="soft">
                  {dotted(symbols?.find((each) => each.category === category)?.name, detail)}
                </span>
              </span>
            </li>
          ))}
        </ul>
      )}
      {alert && (
        <p className="soft prose">
          {isFinal(wording)
            ? `Cancels the CAP alert: ${alert.event}`
            : dotted(
                `CAP alert: ${alert.event}`,
                alert.area,
                alert.urgency,
                alert.severity,
                `for ${alert.hours} h`,
              )}
        </p>
      )}
      <p className="soft prose">{dotted(`Issued by ${issuer}`, contact)}</p>
      {translations.map((each) => (
        <section
          key={each.language}
          className="translation stack close"
          aria-label={languageName(each.language)}
        >
          <p className="row soft">
            {languageName(each.language)}
            {each.outdated && <span className="tag caution">Out of date, so not published</span>}
          </p>
          {!each.outdated && <Texts texts={each} wording={wording} />}
        </section>
      ))}
    </div>
  );
}

function Texts({
  texts,
  wording,
}: {
  texts: Omit<Schemas["Translation"], "outdated">;
  wording: Wording;
}) {
  const { language, headline, note, body, instruction, short_text, long_text } = texts;
  const own = { lang: language, dir: "auto" };
  return (
    <>
      <h3 className="prose" {...own}>
        {headline}
      </h3>
      {note && (
        <p className="prose amendment" {...own}>
          <strong>{CHANGES[wording.change]}:</strong> {note}
        </p>
      )}
      {wording.change !== "retraction" && (
        <>
          {instruction && (
            <p className="prose" {...own}>
              <strong>{instruction}</strong>
            </p>
          )}
          {body && (
            <p className="prose" {...own}>
              {body}
            </p>
          )}
          {[...new Set([short_text, long_text])].filter(Boolean).map((text) => (
            <p key={text} className="row phone-text" {...own}>
              <Smartphone />
              <span className="prose">{text}</span>
            </p>
          ))}
        </>
      )}
    </>
  );
}
