App.routes.draw do
  devise_for :users, controllers: { registrations: "registrations" }
  root "movies#new"
  resources :movies
  post "publish", to: "movies#publish"
  post "signups", to: "movies#signup"
  post "broken", to: "movies#broken"
  resources :issues, only: %i[new create update]
  %w[by_block forgetful upload].each { |action| post "issues/1/#{action}", to: "issues##{action}", id: 1 }
  post "accounts", to: "accounts#update"
  post "accounts/own_hash", to: "accounts#own_hash"
  %w[authorizing forgetful].each { |action| post "guarded/#{action}", to: "guarded##{action}" }
  get "effects", to: "effects#show"
  get "state", to: "state#show"
  get "flash", to: "state#leave_flash"
  post "rack", to: ->(_env) { [200, {}, [(TRACES << "rack app").join]] }
end
