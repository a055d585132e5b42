// A material, and the choice among the models of kernels/materials. WGSL has no function pointers, so a model is named
// here: in `Material` if it has constants, and in `returnMap`. A scene compiles only the models that it uses.

import constants::{CAM_CLAY, DRUCKER_PRAGER, ELASTIC, FLAGS_IN_SCENE, HERSCHEL_BULKLEY, SNOW, VON_MISES};
import package::lib::material::strain::{Moduli, Series, StrainState};
import package::materials::cam_clay::{CamClayConstants, returnCamClay};
import package::materials::drucker_prager::{DruckerPragerConstants, returnDruckerPrager};
import package::materials::elastic::returnElastic;
import package::materials::herschel_bulkley::{HerschelBulkleyConstants, returnHerschelBulkley};
import package::materials::snow::{returnSnow, SnowConstants, snowHardening};
import package::materials::von_mises::{returnVonMises, VonMisesConstants};

struct Material {
  density: f32,
  // Roughly the stress that it bears unconfined.
  strength: f32,
  model: u32,
  // The bits of MATERIAL_FLAGS in kernels/materials/flags.ts, which explains each.
  flags: u32,
  @align(16) moduli: Moduli,
  @if(HAS_CAM_CLAY) @align(16) camClay: CamClayConstants,
  @if(HAS_DRUCKER_PRAGER) @align(16) druckerPrager: DruckerPragerConstants,
  @if(HAS_HERSCHEL_BULKLEY) @align(16) herschelBulkley: HerschelBulkleyConstants,
  @if(HAS_SNOW) @align(16) snow: SnowConstants,
  @if(HAS_VON_MISES) @align(16) vonMises: VonMisesConstants,
}

// The first test is made when compiling, which removes the code for flags that no material in the scene has.
fn hasFlag(material: Material, flags: u32) -> bool {
  return (FLAGS_IN_SCENE & flags) != 0u && (material.flags & flags) != 0u;
}

// Z of Yu et al. 2024, eq. 14: projects a trial strain onto the yield surface.
fn returnMap(trial: StrainState, material: Material, series: Series, dt: f32) -> StrainState {
  @if(HAS_CAM_CLAY) if (material.model == CAM_CLAY) {
    return returnCamClay(trial, material.moduli, material.camClay, series);
  }
  @if(HAS_DRUCKER_PRAGER) if (material.model == DRUCKER_PRAGER) {
    return returnDruckerPrager(trial, material.moduli, material.druckerPrager, series);
  }
  @if(HAS_ELASTIC) if (material.model == ELASTIC) {
    return returnElastic(trial, series);
  }
  @if(HAS_HERSCHEL_BULKLEY) if (material.model == HERSCHEL_BULKLEY) {
    return returnHerschelBulkley(trial, material.moduli, material.herschelBulkley, series, dt);
  }
  @if(HAS_SNOW) if (material.model == SNOW) {
    return returnSnow(trial, material.snow, series);
  }
  @if(HAS_VON_MISES) if (material.model == VON_MISES) {
    return returnVonMises(trial, material.moduli, material.vonMises, series);
  }
  return trial;
}

// The factor on the moduli at this plastic state.
fn hardeningFactor(state: f32, material: Material) -> f32 {
  @if(HAS_SNOW) if (material.model == SNOW) {
    return snowHardening(state, material.snow);
  }
  return 1.0;
}

// The plastic state of a particle that is found denser than at rest. Sand has no gained volume left to give back.
fn stateWhenDense(state: f32, material: Material) -> f32 {
  @if(HAS_DRUCKER_PRAGER) if (material.model == DRUCKER_PRAGER) {
    return 0.0;
  }
  return state;
}

// For a model with VISCOUS_HOURGLASS: the stress beyond which it flows.
fn flowThreshold(material: Material) -> f32 {
  @if(HAS_HERSCHEL_BULKLEY) if (material.model == HERSCHEL_BULKLEY) {
    return material.herschelBulkley.yieldStress;
  }
  return 0.0;
}

fn withModuliScaled(material: Material, factor: f32) -> Material {
  var result = material;
  result.moduli.mu *= factor;
  result.moduli.lambda *= factor;
  return result;
}

// With the moduli that a particle's history has given it.
fn hardenedMaterial(material: Material, plasticState: f32) -> Material {
  return withModuliScaled(material, hardeningFactor(plasticState, material));
}
