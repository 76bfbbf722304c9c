/** The screens that can show an earlier time. The look back ends on any other. */
export const LOOK_BACK_SCREENS = ["roads", "assets", "map"];

/** The time that Roads, Assets and the Map show. With none, they show now. */
class LookBack {
  at = $state<string>();

  end = (): void => {
    this.at = undefined;
  };
}

export const lookBack = new LookBack();
