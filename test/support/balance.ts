const DEG = Math.PI / 180;
const sumOf = (items, of) => items.reduce((total, item, n) => total + of(item, n), 0);

/**
 * Newton's law for the tables of one speed, on an even keel: the most that the pressures leave of the inertia in heave and
 * in pitch, over the largest inertia.
 */
export function unbalancedShares({ draught, kg, kyy }, panels, pressures, raos, [{ displacement_t: massT }]) {
  const volumeOf = ({ z_m, normal_z, area_m2 }) => (z_m - draught) * normal_z * area_m2;
  const lcgM = sumOf(panels, (panel) => panel.x_m * volumeOf(panel)) / sumOf(panels, volumeOf);
  const modes = {
    heave: [massT, (panel) => panel.normal_z],
    pitch: [massT * kyy ** 2 * DEG, (panel) => (panel.z_m - kg) * panel.normal_x - (panel.x_m - lcgM) * panel.normal_z],
  };
  const partOf = (row, part) => row.amplitude * Math.cos((row.phase_deg - 90 * part) * DEG);
  const shareOf = (mode, [mass, leverOf]) => {
    let [mostLeft, mostInertia] = [0, 0];
    for (const motion of raos.filter((row) => row.response === mode)) {
      const own = pressures.filter((row) => ['heading_deg', 'omega_rad_s'].every((key) => row[key] === motion[key]));
      const inertia = mass * motion.omega_e_rad_s ** 2;
      const left = [0, 1].map(
        (part) =>
          inertia * partOf(motion, part) -
          sumOf(own, (row, n) => partOf(row, part) * leverOf(panels[n]) * panels[n].area_m2),
      );
      mostLeft = Math.max(mostLeft, Math.hypot(...left));
      mostInertia = Math.max(mostInertia, inertia * motion.amplitude);
    }
    return mostLeft / mostInertia;
  };
  return { heave: shareOf('heave', modes.heave), pitch: shareOf('pitch', modes.pitch) };
}
