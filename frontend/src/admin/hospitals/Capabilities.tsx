import { entriesOf } from "../../api/words";
import type { ListedHospital } from "./queries";

export const LEVELS: Record<string, string> = { 1: "I", 2: "II", 3: "III", 4: "IV", 5: "V" };
export const CARE = { burn: "Burn", pediatric: "Pediatric", helipad: "Helipad" };

type Capable = Pick<ListedHospital, "trauma_level" | keyof typeof CARE>;

export function capabilitiesOf(hospital: Capable): string[] {
  const care = entriesOf(CARE).flatMap(([key, words]) => (hospital[key] ? [words] : []));
  const level = hospital.trauma_level;
  return level ? [`Level ${LEVELS[level]} trauma`, ...care] : care;
}

export function Capabilities({ of }: { of: Capable }) {
  const words = capabilitiesOf(of);
  if (!words.length) return null;
  return (
    <p className="chips">
      {words.map((each) => (
        <span key={each} className="tag">
          {each}
        </span>
      ))}
    </p>
  );
}
